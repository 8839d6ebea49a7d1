# A serial port draws an image on an LH155BA.
format: 1
params: {vdd: 3V3, period: 1.25us}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-serial
    supply: VDD
    timing: {period: $period}
    pins: {CS: cs_n, A0: a0, SCL: sck, SDA: mosi, RES: res_n}
    program:
      - reset: 20us
      - command: [0xB2, 0xA3, 0x00, 0x20, 0x30]  # power on; count X, then Y; X = 0, Y = 0
      - image: logo.png
      - command: 0x81                            # display on
  u1:
    type: LH155BA
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: a0, SCL: sck, SDA: mosi, RESB: res_n, P/S: 0}
expect:
  picture: logo.png
