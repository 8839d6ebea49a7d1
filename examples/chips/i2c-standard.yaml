# A chip file: any I2C bus in standard mode. Add "address: 0x3C" to count only one chip's bytes as transfers.
format: 1
name: I2C-standard
summary: the I2C bus in standard mode, up to 100 kHz
source: >
  NXP UM10204, I2C-bus specification and user manual, revision 6: table 9 for the levels and spikes, and table 10 for the times.
bus: i2c
pins: {SCL: clock, SDA: data}
thresholds: {low: 30%, high: 70%}
limits:
  - {rule: tSCL, interval: clock period, min: 10us}
  - {rule: tLOW, interval: clock low, min: 4.7us}
  - {rule: tHIGH, interval: clock high, min: 4us}
  - {rule: "tHD:STA", interval: start hold, min: 4us}
  - {rule: "tSU:STA", interval: start setup, min: 4.7us}
  - {rule: "tHD:DAT", interval: data hold, min: 0}
  - {rule: "tSU:DAT", interval: data setup, min: 250ns}
  - {rule: "tVD:DAT", interval: data valid, max: 3.45us}
  - {rule: "tSU:STO", interval: stop setup, min: 4us}
  - {rule: tBUF, interval: bus free, min: 4.7us}
  - {rule: tR, interval: rise time, max: 1000ns}
  - {rule: tF, interval: fall time, max: 300ns}
