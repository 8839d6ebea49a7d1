# A chip file: the Sitronix ST7565R on its serial bus. Its tables are for 3.3, 2.7 and 1.8 V; between two, the slower one applies.
format: 1
name: ST7565
summary: Sitronix graphic controller, serial bus
source: >
  Sitronix's ST7565R datasheet, version 1.5: tables 30 to 32 for the bus, and tables 36 to 38 for the reset.
bus: serial
pins:
  CS1: select
  A0: register
  SCL: clock
  SI: data
  RES: reset
supply: [3.3V..3.3V, 2.7V..3.3V, 1.8V..2.7V]
limits:
  - {rule: tSCYC, interval: clock period, min: [50ns, 100ns, 200ns]}
  - {rule: tSHW, interval: clock high, min: [25ns, 50ns, 80ns]}
  - {rule: tSLW, interval: clock low, min: [25ns, 50ns, 80ns]}
  - {rule: tSAS, interval: address setup, min: [20ns, 30ns, 60ns]}
  - {rule: tSAH, interval: address hold, min: [10ns, 20ns, 30ns]}
  - {rule: tSDS, interval: data setup, min: [20ns, 30ns, 60ns]}
  - {rule: tSDH, interval: data hold, min: [10ns, 20ns, 30ns]}
  - {rule: tCSS, meaning: select setup, interval: select setup to rise, min: [20ns, 30ns, 40ns]}
  - {rule: tCSH, meaning: select hold, interval: select hold after rise, min: [40ns, 60ns, 100ns]}
  - {rule: tRW, interval: reset width, min: [1us, 2us, 3us]}
  - {rule: tr, interval: rise time, max: 15ns}
  - {rule: tf, interval: fall time, max: 15ns}
busy: 0  # The chip needs no wait if the cycle time is kept.
commands:
  1010 111-: Display on/off
  01-- ----: Start line set
  1011 ----: Page address set
  0001 ----: Column address set (upper)
  0000 ----: Column address set (lower)
  1010 000-: ADC select
  1010 011-: Normal or reverse
  1010 010-: All points on/off
  1010 001-: Bias set
  1110 0000: Read-modify-write
  1110 1110: End
  1110 0010: Reset
  1100 ----: Common output mode
  0010 1---: Power control set
  0010 0---: Regulator ratio set
  1000 0001: Electronic volume (the next byte is its value)
  1010 110-: Static indicator
  1111 1000: Booster ratio (the next byte is its value)
  1110 0011: NOP
unchecked:
  - the wait of tR after a reset
  - CS2, which is taken as high
