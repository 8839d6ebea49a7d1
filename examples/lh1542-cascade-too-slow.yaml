# This bench fails. The 8 MHz clock is legal, but the enable from u2 to u3 crosses a slow cable and breaks tS.
# At --corner max it misses its clock, and the right half of the picture slips. Try --set period=175ns.
format: 1
params: {period: 125ns, cable: 60ns}
parts:
  logic: {type: supply, volts: 3V3, pins: {OUT: VDD}}
  rail0: {type: supply, volts: 21.6V, pins: {OUT: V0}}
  rail1: {type: supply, volts: 20.25V, pins: {OUT: V1}}
  rail2: {type: supply, volts: 18.9V, pins: {OUT: V2}}
  rail3: {type: supply, volts: 2.7V, pins: {OUT: V3}}
  rail4: {type: supply, volts: 1.35V, pins: {OUT: V4}}
  controller:
    type: host-stn
    supply: VDD
    image: screen-320x240.png
    timing: {period: $period}
    pins: {XCK: xck, D: d, LP: lp, FLM: flm, FR: fr, DISPOFF: dispoff_n}
  u1:
    type: LH1542
    pins:
      <<: &shared {VDD: VDD, V0: V0, V2: V2, V3: V3, XCK: xck, DI: d, LP: lp, FR: fr, DISPOFF: dispoff_n, SHL: 1}
      EIO1: 0
      EIO2: enable2_n
  u2: {type: LH1542, pins: {<<: *shared, EIO1: enable2_n, EIO2: enable3_n}}
  u3: {type: LH1542, pins: {<<: *shared, EIO1: enable3_n, EIO2: enable4_n}}
  u4: {type: LH1542, pins: {<<: *shared, EIO1: enable4_n}}
  rows: {type: common-driver, rows: 240, pins: {VDD: VDD, V0: V0, V1: V1, V4: V4, LP: lp, FLM: flm, FR: fr, DISPOFF: dispoff_n}}
  panel: {type: glass, rows: rows, columns: [u1, u2, u3, u4]}
nets:
  enable3_n: {delay: $cable}
expect:
  picture: screen-320x240.png
