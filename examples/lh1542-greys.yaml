# Four greys on a 160x64 panel of two LH1542s, by frame-rate control. A pixel is lit in 0, 1, 2 or 3 of every three frames.
# Neighbours are lit in turns, so that the greys do not flicker. Watch it with --film greys.gif, and try --set vlcd=14V.
format: 1
params: {vlcd: 12.4V, time: 1s}
parts:
  logic: {type: supply, volts: 3V3, pins: {OUT: VDD}}
  drive: {type: supply, volts: $vlcd, on: 10us, pins: {OUT: VLCD}}  # after VDD, and while DISPOFF is low
  limiter: {type: resistor, ohms: 50, pins: {A: VLCD, B: V0}}
  r1: {type: resistor, ohms: 10k, pins: {A: V0, B: tap1}}           # 1/9 bias
  r2: {type: resistor, ohms: 10k, pins: {A: tap1, B: tap2}}
  r3: {type: resistor, ohms: 50k, pins: {A: tap2, B: tap3}}
  r4: {type: resistor, ohms: 10k, pins: {A: tap3, B: tap4}}
  r5: {type: resistor, ohms: 10k, pins: {A: tap4, B: VSS}}
  a1: {type: follower, ohms: 20, pins: {IN: tap1, OUT: V1, SUPPLY: VLCD}}
  a2: {type: follower, ohms: 20, pins: {IN: tap2, OUT: V2, SUPPLY: VLCD}}
  a3: {type: follower, ohms: 20, pins: {IN: tap3, OUT: V3, SUPPLY: VLCD}}
  a4: {type: follower, ohms: 20, pins: {IN: tap4, OUT: V4, SUPPLY: VLCD}}
  c0: {type: capacitor, farads: 2.2uF, pins: {A: V0, B: VSS}}
  c1: {type: capacitor, farads: 2.2uF, pins: {A: V1, B: VSS}}
  c2: {type: capacitor, farads: 2.2uF, pins: {A: V2, B: VSS}}
  c3: {type: capacitor, farads: 2.2uF, pins: {A: V3, B: VSS}}
  c4: {type: capacitor, farads: 2.2uF, pins: {A: V4, B: VSS}}
  controller:
    type: host-stn
    supply: VDD
    image: [greys-1.png, greys-2.png, greys-3.png]
    frameRate: 75Hz
    time: $time
    pins: {XCK: xck, D: d, LP: lp, FLM: flm, FR: fr, DISPOFF: dispoff_n}
  u1:
    type: LH1542
    pins:
      <<: &shared {VDD: VDD, V0: V0, V2: V2, V3: V3, XCK: xck, DI: d, LP: lp, FR: fr, DISPOFF: dispoff_n, SHL: 1}
      EIO1: 0
      EIO2: enable2_n
  u2: {type: LH1542, pins: {<<: *shared, EIO1: enable2_n}}
  rows: {type: common-driver, rows: 64, pins: {VDD: VDD, V0: V0, V1: V1, V4: V4, LP: lp, FLM: flm, FR: fr, DISPOFF: dispoff_n}}
  panel:
    type: glass
    rows: rows
    columns: [u1, u2]
    assume: {threshold: 1.84V, saturation: 2.03V}  # a gentle curve, as a panel for greys has
