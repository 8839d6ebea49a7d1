# The speed workload: an 80-family host streams bytes into the display RAM, with every limit checked.
format: 1
params: {writes: 10000}
parts:
  supply: {type: supply, volts: 3V3, pins: {OUT: VDD}}
  mpu:
    type: host-80
    supply: VDD
    timing: {setup: 50ns, strobe: 150ns, dataSetup: 130ns, hold: 80ns, cycle: 500ns}
    pins: {CS: cs_n, A0: a0, WR: wr_n, RD: rd_n, D: d, RES: res_n}
    program:
      - reset: 20us
      - wait: 18us
      - command: [0xA3, 0x00, 0x20, 0x30]
      - data: {count: $writes, first: 1, increment: 37}
  u1:
    type: LH155BA
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: a0, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
