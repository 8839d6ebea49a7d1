# An APU0594 with I2C on its pads D7 to D4 shows the datasheet's example, and lights four annunciators.
format: 1
params: {vdd: 3V}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  rscl: {type: pullup, supply: VDD, pins: {Y: scl}}
  rsda: {type: pullup, supply: VDD, pins: {Y: sda}}
  mpu:
    type: host-i2c
    supply: VDD
    pins: {SCL: scl, SDA: sda, RES: res_n}
    program:
      - reset: 20us
      - command: [0x24, 0x12, 0x20]  # RE = 1; power on; RE = 0
      - command: 0x01                # clear
      - poll: 5ms
      - command: [0x0E, 0x06]        # display and cursor on; count up
      - text: ANPEC
      - command: 0x90                # the second line
      - text: LCDDRIVER
      - command: [0xC5, 0x24, 0xE9]  # I0 and I2; RE = 1; DA with I6 and I9
  u1:
    type: APU0594
    circuit: recommended
    pins: {VDD: VDD, D7: sda, D6: scl, D5: 0, D4: 1, RESB: res_n, P/S: 0}
expect:
  text: [ANPEC, LCDDRIVER]
