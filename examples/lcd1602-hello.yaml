# A 16x2 character module on four data lines, with a glyph of its own. Try --set vdd=3V3 or --set contrast=2V, which leave it blank.
format: 1
params: {vdd: 5V, contrast: auto}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-68
    supply: VDD
    pins: {RS: rs, RW: rw, E: e, "D[7:4]": d}
    program:
      - wait: 40ms
      - nibble: 3                    # initialisation by instruction
      - wait: 4.1ms
      - nibble: 3
      - wait: 100us
      - nibble: [3, 2]               # from here on, four bits
      - command: [0x28, 0x0C, 0x01]  # two lines; display on; clear
      - poll: 5ms
      - command: 0x40                # glyph 0
      - data: [0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00]
      - command: 0x80
      - text: "Hello, world! \0"
      - command: 0xC0                # the second line
      - text: "21.5"
      - data: [0xDF, 0x43]           # the degree sign, and C
      - command: 0x80
      - read: [0x48, 0x65]           # He
  lcd:
    type: LCD1602
    contrast: $contrast
    pins: {VDD: VDD, RS: rs, RW: rw, E: e, "D[7:4]": d}
expect:
  text: ["Hello, world! ▒", "21.5°C"]
