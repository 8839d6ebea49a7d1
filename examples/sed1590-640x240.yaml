# Four SED1590s on one chip select drive a 640x240 glass, with every part written out. --set scan=1s scans for one second.
format: 1
params: {vdd: 3V, scan: 0ms}
parts:
  logic: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-68
    supply: VDD
    pins: {CS: cs_n, A0: a0, RW: rw, E: e, D: d, RES: res_n}
    program:
      - reset: 20us
      - read: {from: status, expect: 0x6E}  # the master answers for all four
      - command: 0x94                       # SLPOFF
      - image: mls-640x240.png
      - wait: 10ms                          # with the image's 39 ms, that is the wait after sleep
      - command: 0xAF                       # DON
      - wait: $scan
  R: {type: resistor, ohms: 158k, pins: {A: osc1, B: osc3}}   # 28.8 kHz, for 60 Hz at 240 lines
  C: {type: capacitor, farads: 100pF, pins: {A: osc1, B: osc2}}
  rails:
    type: mls-supply
    step: 1.5V
    pins:
      <<: &rails {VDD: VDD, V3: V3, V2: V2, VC: VC, -V2: -V2, -V3: -V3, VEE: -V3}
      SLP: slp_n
      V1: V1
      -V1: -V1
  rows:
    type: mls-commons
    pins:
      <<: &scan {CL: cl, CA: ca, FR: fr, F1: f1, F2: f2, DOFF: doff_n}
      V1: V1
      VC: VC
      -V1: -V1
  u1:
    type: SED1590
    pins:
      <<: [*rails, *scan, &bus {CS: cs_n, A0: a0, R/W: rw, E: e, D: d, RES: res_n, C86: 1}]
      M/S: 1
      LR1: 0
      LR0: 0
      SLP: slp_n
      OSC1: osc1
      OSC2: osc2
      OSC3: osc3
  u2: {type: SED1590, pins: {<<: [*rails, *scan, *bus], M/S: 0, LR1: 0, LR0: 1, OSC1: 0}}
  u3: {type: SED1590, pins: {<<: [*rails, *scan, *bus], M/S: 0, LR1: 1, LR0: 0, OSC1: 0}}
  u4: {type: SED1590, pins: {<<: [*rails, *scan, *bus], M/S: 0, LR1: 1, LR0: 1, OSC1: 0}}
  panel: {type: glass, rows: rows, columns: [u1, u2, u3, u4]}
watch:
  pixel: 121,560
expect:
  picture: mls-640x240.png
