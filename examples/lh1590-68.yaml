# A 68-family processor gives an LH1590 a glyph of its own, and lights some markers in 1/17 duty.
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
      - command: 0x40                # CGRAM 0: a battery
      - data: [0x0E, 0x1B, 0x11, 0x11, 0x1F, 0x1F, 0x1F, 0x00]
      - command: [0x24, 0x0C, 0x40]  # RE = 1; PLUS; SEGRAM 0
      - data: {count: 7, first: 0x1E}
      - data: {count: 5, first: 0}
      - command: [0x20, 0x80]        # RE = 0; DDRAM 0
      - text: "\x00 Battery"
      - command: 0x8E
      - text: 58 %
      - command: 0x0C                # display on
  u1:
    type: LH1590
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: rs, R/W: rw, E: e, D: d, RESB: res_n, M86: 1}
expect:
  text: ["▒ Battery", "  58 %"]  # ▒ stands for any glyph that is not ASCII
