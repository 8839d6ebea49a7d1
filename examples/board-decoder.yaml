# An LH155BA behind an address latch and a decoder. It passes with typical delays, but with --corner max its chip select
# comes too late for tAS8. Try --corner worst, then --set setup=95ns.
format: 1
params: {vdd: 3V, setup: 80ns}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-80
    supply: VDD
    timing: {setup: $setup}
    pins: {CS: a14, CS1: a15, A0: a0, WR: wr_n, RD: rd_n, D: d, RES: res_n}
    program:
      - reset: 20us
      - command: [0xB2, 0xA3, 0x00, 0x20, 0x30]  # power on; count X, then Y; X = 0, Y = 0
      - image: logo.png
      - read: [any, 0xFF, 0xFF]                  # the address has wrapped to 0; the first read is the dummy
      - command: 0x81                            # display on
  strobes:
    type: and
    <<: &cmos {supply: VDD, inputs: {low: 30%, high: 70%, max: +0.5V}}
    delay: "2ns:5ns:9ns"
    pins: {A: wr_n, B: rd_n, Y: idle}
  latch:                                         # holds the address during either strobe
    type: latch
    <<: *cmos
    width: 3
    delay: "5ns:12ns:25ns"
    setup: 10ns
    hold: 5ns
    pulse: 16ns
    pins: {D: [a15, a14, a0], LE: idle, Q: [la15, la14, rs]}
  decoder:
    type: decoder
    <<: *cmos
    delay: {rise: "5ns:12ns:26ns", fall: "6ns:14ns:30ns"}
    pins: {A: [0, la15, la14], Y2: cs_n}
  u1:
    type: LH155BA
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: rs, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
expect:
  picture: logo.png
