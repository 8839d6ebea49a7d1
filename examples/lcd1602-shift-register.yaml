# A 16x2 character module on three wires, behind a 74HC595. The top half of each byte is a nibble, bit 2 is E and bit 1 is RS.
# A nibble takes three bytes: its levels, the same with E high, and E low again. The rise of CS after each byte latches it.
format: 1
parts:
  supply: {type: supply, volts: 5V, pins: {OUT: VDD}}
  mpu:
    type: host-serial
    supply: VDD
    timing: {period: 2us, setup: 1us, hold: 1us}
    pins: {SCL: sck, SDA: mosi, CS: latch}
    program:
      - data: 0x00                                    # the register's outputs are unknown until now
      - wait: 40ms
      - data: [0x30, 0x34, 0x30]                      # initialisation by instruction: 3
      - wait: 4.1ms
      - data: [0x30, 0x34, 0x30]                      # 3
      - wait: 100us
      - data: [0x30, 0x34, 0x30, 0x20, 0x24, 0x20]    # 3, and 2 for four bits
      - data: [0x20, 0x24, 0x20, 0x80, 0x84, 0x80]    # 28h: two lines
      - data: [0x00, 0x04, 0x00, 0xC0, 0xC4, 0xC0]    # 0Ch: display on
      - data: [0x32, 0x36, 0x32, 0x52, 0x56, 0x52]    # 5
      - data: [0x32, 0x36, 0x32, 0x92, 0x96, 0x92]    # 9
      - data: [0x32, 0x36, 0x32, 0x52, 0x56, 0x52]    # 5
  u2: {type: 74HC595, pins: {VCC: VDD, DS: mosi, SHCP: sck, STCP: latch, MR: 1, OE: 0, Q1: rs, Q2: e, "Q[7:4]": d}}
  lcd: {type: LCD1602, pins: {VDD: VDD, RS: rs, RW: 0, E: e, "D[7:4]": d}}
expect:
  text: ["595"]
