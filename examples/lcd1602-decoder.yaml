# A 16x2 character module on a processor's bus. A 74HC138 and an inverter make its E from the processor's E and the address, and
# a 74HC245 buffers RS and R/W. It passes with typical delays. With --corner worst, a slow buffer and a fast decoder break tAS.
# Then try --set setup=60ns.
format: 1
params: {setup: 30ns}
parts:
  supply: {type: supply, volts: 5V, pins: {OUT: VDD}}
  mpu:
    type: host-68
    supply: VDD
    timing: {setup: $setup, strobe: 450ns, hold: 100ns, dataSetup: 300ns}
    pins: {CS: a15, A0: a0, RW: rw, E: phi2, D: d}
    program:
      - wait: 40ms
      - command: [0x38, 0x0C]  # eight bits and two lines; display on
      - text: On the bus
  u2: {type: 74HC138, pins: {VCC: VDD, A: 0, B: 0, C: 0, G1: phi2, G2A: a15, G2B: 0, Y0: lcd_n}}
  u3: {type: 74HC04, pins: {VCC: VDD, 1A: lcd_n, 1Y: lcd_e}}
  u4: {type: 74HC245, pins: {VCC: VDD, DIR: 1, OE: 0, A0: a0, A1: rw, B0: lcd_rs, B1: lcd_rw}}
  lcd: {type: LCD1602, pins: {VDD: VDD, RS: lcd_rs, RW: lcd_rw, E: lcd_e, D: d}}
expect:
  text: [On the bus]
