# A chip file: any I2C bus in fast mode. Add "address: 0x3C" to count only one chip's bytes as transfers.
format: 1
name: I2C-fast
summary: the I2C bus in fast mode, up to 400 kHz
source: >
  NXP UM10204, I2C-bus specification and user manual, revision 6: table 9 for the levels and spikes, and table 10 for the times.
bus: i2c
pins: {SCL: clock, SDA: data}
thresholds: {low: 30%, high: 70%}
spikes: 50ns
limits:
  - {rule: tSCL, interval: clock period, min: 2.5us}
  - {rule: tLOW, interval: clock low, min: 1.3us}
  - {rule: tHIGH, interval: clock high, min: 600ns}
  - {rule: "tHD:STA", interval: start hold, min: 600ns}
  - {rule: "tSU:STA", interval: start setup, min: 600ns}
  - {rule: "tHD:DAT", interval: data hold, min: 0}
  - {rule: "tSU:DAT", interval: data setup, min: 100ns}
  - {rule: "tVD:DAT", interval: data valid, max: 900ns}
  - {rule: "tSU:STO", interval: stop setup, min: 600ns}
  - {rule: tBUF, interval: bus free, min: 1.3us}
  - {rule: tR, interval: rise time, max: 300ns}
  - {rule: tF, interval: fall time, max: 300ns}
