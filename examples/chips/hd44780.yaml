# A chip file: the Hitachi HD44780U on its four-bit bus. For the eight-bit bus, set the bits of D to 7:0.
format: 1
name: HD44780
summary: Hitachi character controller, four-bit bus
source: >
  Hitachi's HD44780U datasheet: the bus timing of pages 49 and 52, the input levels of pages 48 and 51, and table 6. That table gives its
  execution times at 270 kHz, and they are scaled here to the oscillator's 350 and 190 kHz. It leaves the time of a clear blank, so that
  of Return home is assumed.
bus: 68
pins:
  RS: register
  R/W: direction
  E: enable
  D: {role: data, bits: "7:4"}
supply: [4.5V..5.5V, 2.7V..4.5V]
thresholds: {low: [0.6V, 0.55V], high: [2.2V, 70%]}
limits:
  - {rule: tcycE, interval: cycle, min: [500ns, 1000ns]}
  - {rule: PWEH, interval: strobe width, min: [230ns, 450ns]}
  - {rule: tAS, interval: address setup, min: [40ns, 60ns]}
  - {rule: tAH, interval: address hold, min: [10ns, 20ns]}
  - {rule: tDSW, interval: data setup, min: [80ns, 195ns]}
  - {rule: tH, interval: data hold, min: 10ns}
  - {rule: tEr, meaning: E rise time, interval: rise time, pin: E, max: [20ns, 25ns]}
  - {rule: tEf, meaning: E fall time, interval: fall time, pin: E, max: [20ns, 25ns]}
busy: "28.5us:37us:52.6us"
commands:
  0000 0001: {name: Clear display, time: "1.17ms:1.52ms:2.16ms", assumed: true}
  0000 001-: {name: Return home, time: "1.17ms:1.52ms:2.16ms"}
  0000 01--: Entry mode set
  0000 1---: Display on/off control
  0001 ----: Cursor or display shift
  001- ----: Function set
  01-- ----: Set CGRAM address
  1--- ----: Set DDRAM address
unchecked:
  - the wait after power-on, and the longer waits of the initialisation by instruction
  - whether the host waits tDDR before it samples a read
