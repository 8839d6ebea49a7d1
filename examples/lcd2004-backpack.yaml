# A 20x4 character module behind an I2C backpack. Try --set sendTo=0x3F, the address of the other common backpack.
format: 1
params: {sendTo: 0x27}
parts:
  supply: {type: supply, volts: 5V, pins: {OUT: VDD}}
  mpu:
    type: host-i2c
    supply: VDD
    pins: {SCL: scl, SDA: sda}
    program:
      - address: $sendTo
      - wait: 40ms
      - nibble: 3                    # initialisation by instruction
      - wait: 4.1ms
      - nibble: [3, 3, 2]
      - command: [0x28, 0x0C, 0x01]  # two lines, which the glass folds into four; display on; clear
      - wait: 2.2ms
      - text: Line 1 is at 00h
      - command: 0xC0
      - text: Line 2 is at 40h
      - command: 0x94
      - text: Line 3 is at 14h
      - command: 0xD4
      - text: Line 4 is at 54h
  lcd: {type: LCD2004-I2C, pins: {VDD: VDD, SCL: scl, SDA: sda}}
expect:
  text: [Line 1 is at 00h, Line 2 is at 40h, Line 3 is at 14h, Line 4 is at 54h]
