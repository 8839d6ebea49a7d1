# The datasheet's I2C example on an LH1590, with the wait after the clear that it leaves out.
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
      - wait: 2ms                    # 26 clocks of the slowest oscillator are 1.625 ms
      - command: [0x0E, 0x06]        # display and cursor on; count up
      - text: SHARP
      - command: 0x8C                # the second line
      - text: LCDDRIVER
      - command: 0x80
      - read: [0x53, 0x48, 0x41]     # SHA
      - command: 0x95                # the cursor goes back to the end
  u1:
    type: LH1590
    circuit: recommended
    pins: {VDD: VDD, SCL: scl, SDA: sda, RESB: res_n, P/S: 0, SA0: 0}
expect:
  text: [SHARP, LCDDRIVER]
