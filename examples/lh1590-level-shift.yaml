# A 3.3 V processor on an LH1590 that runs from 5 V. This bench fails, since the chip needs 4 V for a high.
# Try --set bus=shifted, which takes the chip's inputs from the level shifter.
format: 1
params: {bus: direct}
parts:
  five: {type: supply, volts: 5V, pins: {OUT: V5}}
  three: {type: supply, volts: 3V3, pins: {OUT: V3V3}}
  mpu:
    type: host-80
    supply: V3V3
    pins: {CS: "direct[11]", A0: "direct[10]", WR: "direct[9]", RES: "direct[8]", D: "direct[7:0]"}
    program:
      - reset: 20us
      - command: [0x24, 0x12, 0x20]  # RE = 1; power on; RE = 0
      - command: 0x01                # clear
      - wait: 2ms
      - command: [0x0C, 0x06]        # display on; count up
      - text: LEVELS
  shifter: {type: level-shifter, width: 12, delay: "1ns:4ns:7ns", pins: {A: direct, Y: shifted, VCCY: V5}}
  u1:
    type: LH1590
    circuit: recommended
    pins: {VDD: V5, CSB: "${bus}[11]", RS: "${bus}[10]", WRB: "${bus}[9]", RESB: "${bus}[8]", D: "${bus}[7:0]", RDB: 1}
expect:
  text: [LEVELS]
