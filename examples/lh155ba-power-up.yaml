# An LH155BA on a 3 V rail that comes on late, behind an RC filter and with an RC reset. Its 5 V processor reaches it through dividers.
# Try --set wait=5ms, which sends the commands while the reset is still low, or --set lower=10k, which leaves the inputs too high.
format: 1
params: {wait: 25ms, lower: 1k5}
parts:
  five: {type: supply, volts: 5V, on: 1ms, pins: {OUT: V5}}
  three: {type: supply, volts: 3V, on: 1ms, pins: {OUT: V3V0}}
  rf: {type: resistor, ohms: 10, pins: {A: V3V0, B: VDD}}
  cf: {type: capacitor, farads: 10uF, pins: {A: VDD, B: VSS}}
  rr: {type: resistor, ohms: 10k, pins: {A: VDD, B: res_n}}
  cr: {type: capacitor, farads: 1uF, pins: {A: res_n, B: VSS}}
  mpu:
    type: host-serial
    supply: V5
    pins: {CS: cs5, A0: rs5, SCL: scl5, SDA: sda5}
    program:
      - wait: $wait                              # the reset ends 16 ms after power-up
      - command: [0xB2, 0xA3, 0x00, 0x20, 0x30]  # power on; count X, then Y; X = 0, Y = 0
      - image: logo.png
      - command: 0x81                            # display on
  r1: {<<: &upper {type: resistor, ohms: 1k}, pins: {A: cs5, B: cs_n}}
  r2: {<<: *upper, pins: {A: rs5, B: rs}}
  r3: {<<: *upper, pins: {A: scl5, B: scl}}
  r4: {<<: *upper, pins: {A: sda5, B: sda}}
  r5: {<<: &lower {type: resistor, ohms: $lower}, pins: {A: cs_n, B: VSS}}
  r6: {<<: *lower, pins: {A: rs, B: VSS}}
  r7: {<<: *lower, pins: {A: scl, B: VSS}}
  r8: {<<: *lower, pins: {A: sda, B: VSS}}
  u1:
    type: LH155BA
    circuit: recommended
    pins: {VDD: VDD, VEE: V3V0, P/S: 0, CSB: cs_n, RS: rs, SCL: scl, SDA: sda, RESB: res_n}
expect:
  picture: logo.png
