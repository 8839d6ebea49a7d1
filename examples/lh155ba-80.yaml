# An 80-family processor draws an image on an LH155BA, and reads its first two bytes back.
format: 1
params: {vdd: 3V}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-80
    supply: VDD
    pins: {CS: cs_n, A0: a0, WR: wr_n, RD: rd_n, D: d, RES: res_n}
    program:
      - reset: 20us
      - command: [0xB2, 0xA3, 0x00, 0x20, 0x30]  # power on; count X, then Y; X = 0, Y = 0
      - image: logo.png
      - read: [any, 0xFF, 0xFF]                  # the address has wrapped to 0; the first read is the dummy
      - command: 0x81                            # display on
  u1:
    type: LH155BA
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: a0, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
expect:
  picture: logo.png
