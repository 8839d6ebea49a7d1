# A chip file: a three-wire serial bus of nine bits, as on the Nokia 1200's display. Put in the figures of your own chip's datasheet.
format: 1
name: nine-bit
summary: three-wire serial bus, with D/C as the first of nine bits
source: >
  No datasheet of such a chip was at hand. The figures are those of the ST7565R at 3.3 V, which has four wires, so all are assumed.
bus: serial9
pins:
  CS: select
  SCLK: clock
  SDA: data
  RES: reset
limits:
  - {rule: tCYC, interval: clock period, min: 50ns, assumed: true}
  - {rule: tWH, interval: clock high, min: 25ns, assumed: true}
  - {rule: tWL, interval: clock low, min: 25ns, assumed: true}
  - {rule: tDS, interval: data setup, min: 20ns, assumed: true}
  - {rule: tDH, interval: data hold, min: 10ns, assumed: true}
  - {rule: tCSS, meaning: select setup, interval: select setup to rise, min: 20ns, assumed: true}
  - {rule: tCSH, meaning: select hold, interval: select hold after rise, min: 40ns, assumed: true}
  - {rule: tRW, interval: reset width, min: 1us, assumed: true}
