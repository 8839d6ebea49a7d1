# An APU0594 on the 68-family bus shows one line: 1/8 duty, with the 1/4 bias and the lower V0 that suit it.
format: 1
params: {vdd: 3V}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-68
    supply: VDD
    pins: {CS: cs_n, RS: rs, RW: rw, E: e, D: d, RES: res_n}
    program:
      - reset: 20us
      - command: [0x24, 0x05, 0x1A]  # RE = 1; one line; 1/4 bias and power on
      - command: [0x20, 0x01]        # RE = 0; clear
      - poll: 5ms
      - text: One line, 1/8
      - command: 0x0C                # display on
  u1:
    type: APU0594
    circuit: {R1: 1.1M, R2: 400k, R3: 1.5M}
    pins: {VDD: VDD, CSB: cs_n, RS: rs, R/W: rw, E: e, D: d, RESB: res_n, M86: 1}
expect:
  text: "One line, 1/8"
