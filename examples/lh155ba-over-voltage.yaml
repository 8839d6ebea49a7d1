# This bench fails. VEE is tied to a 5 V VDD, and the pump resets to x4, so VOUT heads for 20 V.
# Try --set boost=0xE2, which doubles.
format: 1
params: {vdd: 5V, boost: 0xE0, r1: 150k, r2: 850k}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-80
    supply: VDD
    pins: {CS: cs_n, A0: a0, WR: wr_n, D: d, RES: res_n}
    program:
      - reset: 20us
      - command: [0xF1, $boost, 0xF0]            # duty and boost are on the extended page
      - command: [0xB2, 0xA3, 0x00, 0x20, 0x30]
      - image: logo.png
      - command: 0x81
  u1:
    type: LH155BA
    circuit: {R1: $r1, R2: $r2, R3: 3M}
    pins: {VDD: VDD, VEE: VDD, CSB: cs_n, RS: a0, WRB: wr_n, RDB: 1, D: d, RESB: res_n}
