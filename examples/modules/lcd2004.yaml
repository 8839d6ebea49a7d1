# A module file: a 20x4 character display. Its ladder and its pot are those of a common module, and are assumed.
format: 1
name: LCD2004
summary: 20x4 character module with an HD44780
params:
  columns: 20
  lines: 4          # 1, 2 or 4
  commons: 16       # 8 or 11 for a display of one line that is not wired as two halves
  contrast: auto    # the pot: auto, the voltage on the contrast pin, or a place such as 20%
  vee: 0V           # the bottom end of the pot, which wide-temperature glass or a VDD of 3.3 V needs under 0 V
  ladder: 2k2       # each step of the bias ladder
  RF: 91k           # the oscillator's resistor
  font: stand-in    # or a BDF file with the real ROM
ports:
  RS: register
  RW: direction
  E: enable
  D: {role: data, narrow: "7:4", aliases: DB}
  VDD: {aliases: VCC}
parts:
  u1:
    type: HD44780
    columns: $columns
    lines: $lines
    commons: $commons
    font: $font
    pins: {RS: RS, R/W: RW, E: E, D: D, VDD: VDD, V1: V1, V2: V2, V3: V3, V4: V4, V5: V5, OSC1: osc1, OSC2: osc2}
  rf: {type: resistor, ohms: $RF, pins: {A: osc1, B: osc2}}
  r1: {<<: &step {type: resistor, ohms: $ladder}, pins: {A: VDD, B: V1}}
  r2: {<<: *step, pins: {A: V1, B: V2}}
  r3: {<<: *step, pins: {A: V2, B: V3}}
  r4: {<<: *step, pins: {A: V3, B: V4}}
  r5: {<<: *step, pins: {A: V4, B: V5}}
  vee: {type: supply, volts: $vee, pins: {OUT: VEE}}
  pot: {type: contrast-pot, ohms: 10k, setting: $contrast, pins: {TOP: VDD, W: V5, BOTTOM: VEE}}
  glass: {type: glass, rows: u1, columns: u1}
