# An 80-family processor writes the datasheet's example to an LH1590. It polls the busy flag after the clear.
format: 1
params: {vdd: 3V}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-80
    supply: VDD
    pins: {CS: cs_n, RS: rs, WR: wr_n, RD: rd_n, D: d, RES: res_n}
    program:
      - reset: 20us
      - command: [0x24, 0x12, 0x20]  # RE = 1; power on; RE = 0
      - command: 0x01                # clear
      - poll: 5ms
      - command: [0x0E, 0x06]        # display and cursor on; count up
      - text: SHARP
      - command: 0x8C                # the second line
      - text: LCDDRIVER
  u1:
    type: LH1590
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: rs, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
expect:
  text: [SHARP, LCDDRIVER]
