# Two LH155BAs drive one 256x64 glass. The master scans the rows, and makes the rails and LP, FLM and M for both.
format: 1
params: {vdd: 3V}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-80
    supply: VDD
    pins: {CS: cs1_n, CS1: cs2_n, A0: a0, WR: wr_n, D: d, RES: res_n}
    program:
      - reset: 20us
      - command: 0xB2                      # power on, in the master only
      - select: [CS, CS1]
      - command: [0xA3, 0x00, 0x20, 0x30]  # count X, then Y; X = 0, Y = 0
      - select: CS
      - image: {file: logo-wide.png, x: 0}
      - select: CS1
      - image: {file: logo-wide.png, x: 128}
      - select: [CS, CS1]
      - command: 0x81                      # display on
  master:
    type: LH155BA
    circuit: recommended
    pins:
      <<: &shared {VDD: VDD, RS: a0, WRB: wr_n, RDB: 1, D: d, RESB: res_n, LP: lp, FLM: flm, M: m, V0: V0, V1: V1, V2: V2, V3: V3, V4: V4}
      CSB: cs1_n
  slave:
    type: LH155BA
    circuit: recommended
    pins: {<<: *shared, CSB: cs2_n, M/S: 0}
  panel: {type: glass, rows: master, columns: [master, slave]}
expect:
  picture: logo-wide.png
