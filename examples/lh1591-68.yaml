# An LH1591 on the 68-family bus, in reverse video, with the display shifted two places to the right.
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
      - command: [0x24, 0x12, 0x20]  # RE = 1; power on; RE = 0
      - command: 0x01                # clear
      - poll: 5ms
      - text: Reversed
      - command: 0x8C                # the second line
      - text: shifted
      - command: [0x1C, 0x1C]        # shift right, twice
      - command: [0x24, 0x0A, 0x20]  # RE = 1; REV; RE = 0
      - command: 0x0C                # display on
  u1:
    type: LH1591
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: rs, R/W: rw, E: e, D: d, RESB: res_n, M86: 1}
expect:
  text: ["  Reversed", "  shifted"]
