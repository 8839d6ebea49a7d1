# A chip file: the Samsung KS0108B. Modules differ in the polarity of CS1 and CS2, so every strobe is checked, whichever half it is for.
format: 1
name: KS0108
summary: Samsung 64-column graphic driver, 68-family bus
source: >
  Samsung's S6B0108 datasheet: the MPU interface of page 19 and the input levels of page 15. The chip is busy for one to three periods of
  its clock (page 23). The times here assume the usual 215 kHz: less than one period is too early for any chip, and three periods of a slow
  oscillator are enough for all.
bus: 68
pins:
  D/I: register
  R/W: direction
  E: enable
  D: data
  CS1: other
  CS2: other
supply: [4.5V..5.5V]
thresholds: {low: 0.8V, high: 2V}
limits:
  - {rule: tC, meaning: E cycle, interval: cycle between ends, min: 1000ns}
  - {rule: tWH, meaning: E high width, interval: strobe width, min: 450ns}
  - {rule: tWL, meaning: E low width, interval: strobe gap, min: 450ns}
  - {rule: tASU, interval: address setup, min: 140ns}
  - {rule: tAH, interval: address hold, min: 10ns}
  - {rule: tDSU, interval: data setup, min: 200ns}
  - {rule: tDHW, interval: data hold, min: 10ns}
  - {rule: tR, meaning: E rise time, interval: rise time, pin: E, max: 25ns}
  - {rule: tF, meaning: E fall time, interval: fall time, pin: E, max: 25ns}
  - {rule: tASU-CS1, meaning: select setup, from: CS1 change, to: E rise, min: 140ns}
  - {rule: tASU-CS2, meaning: select setup, from: CS2 change, to: E rise, min: 140ns}
  - {rule: tAH-CS1, meaning: select hold, from: E fall, to: CS1 change, min: 10ns}
  - {rule: tAH-CS2, meaning: select hold, from: E fall, to: CS2 change, min: 10ns}
busy: {time: "3.5us:4.7us:19us", assumed: true, selects: [CS1, CS2]}
commands:
  0011 111-: Display on/off
  01-- ----: Set Y address
  1011 1---: Set X address (page)
  11-- ----: Set start line
unchecked:
  - a change of CS1 or CS2 while E is high
  - RSTB, and the clocks that come from the common driver
  - whether the host waits tD before it samples a read
