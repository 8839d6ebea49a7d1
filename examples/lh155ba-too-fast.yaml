# This bench fails. The processor's own timing meets the datasheet, but its data lines rise slowly,
# and the chip select comes through a buffer. Try --set strobe=150ns --set setup=70ns.
format: 1
params: {vdd: 3V, setup: 45ns, strobe: 110ns}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-80
    supply: VDD
    timing: {setup: $setup, strobe: $strobe, dataSetup: $strobe, hold: 80ns, cycle: 500ns}
    pins: {CS: sel_n, A0: a0, WR: wr_n, RD: rd_n, D: d, RES: res_n}
    program:
      - reset: 20us
      - command: [0xB2, 0xA3, 0x00, 0x20, 0x30]
      - image: logo.png
      - command: 0x81
  u2: {type: buffer, supply: VDD, inputs: {low: 30%, high: 70%, max: +0.5V}, delay: "4ns:9ns:22ns", pins: {A: sel_n, Y: cs_n}}
  u1:
    type: LH155BA
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: a0, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
nets:
  d: {delay: {rise: 35ns, fall: 5ns}}
expect:
  picture: logo.png
