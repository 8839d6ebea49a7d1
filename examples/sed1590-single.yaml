# One SED1590 scans a 160x200 glass by multi-line selection. The recommended circuit adds its oscillator and the two stand-ins.
format: 1
params: {vdd: 3V, patset: 0, linset: 10}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-80
    supply: VDD
    pins: {CS: cs_n, A0: a0, WR: wr_n, RD: rd_n, D: d, RES: res_n}
    program:
      - reset: 20us
      - read: {from: status, expect: 0x6E}  # asleep, with the display off
      - command: 0xA8                       # DTYSET: 200 lines
      - data: 49
      - command: 0xCC                       # PATSET: 0 to 3 moves the pattern on every 8, 4 or 16 selections, or every field
      - data: $patset
      - command: 0xCA                       # LINSET: FR turns every linset + 1 selections
      - data: $linset
      - command: 0x94                       # SLPOFF
      - image: mls-160x200.png
      - wait: 40ms
      - command: 0xAF                       # DON
  u1:
    type: SED1590
    circuit: recommended
    pins: {VDD: VDD, CS: cs_n, A0: a0, WR: wr_n, RD: rd_n, D: d, RES: res_n}
watch:
  pixel: 128,101
expect:
  picture: mls-160x200.png
