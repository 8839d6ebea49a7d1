# An LH1590 on its I2C bus. Nothing here drives SCL, SDA or RESB, so they are the pins of the exported header.
format: 1
parts:
  supply: {type: supply, volts: 3V3, pins: {OUT: VDD}}
  rscl: {type: pullup, supply: VDD, pins: {Y: scl}}
  rsda: {type: pullup, supply: VDD, pins: {Y: sda}}
  u1: {type: LH1590, circuit: recommended, pins: {VDD: VDD, SCL: scl, SDA: sda, P/S: 0}}
expect:
  text: [LIVE FROM C, ON I2C]
