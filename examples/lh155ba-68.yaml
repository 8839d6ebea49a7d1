# A 68-family processor draws an image on an LH155BA, and reads a register back.
format: 1
params: {vdd: 5V}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-68
    supply: VDD
    pins: {CS: cs_n, A0: a0, RW: rw, E: e, D: d, RES: res_n}
    program:
      - reset: 20us
      - command: [0xB2, 0xA3, 0x00, 0x20, 0x30]  # power on; count X, then Y; X = 0, Y = 0
      - image: logo.png
      - command: [0x81, 0xC8]                    # display on; point at the display control register
      - read: {from: register, expect: 0x01, mask: 0x0F}
  u1:
    type: LH155BA
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: a0, R/W: rw, E: e, D: d, RESB: res_n, M86: 1}
expect:
  picture: logo.png
