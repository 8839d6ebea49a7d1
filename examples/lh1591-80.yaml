# An LH1591 on the 80-family bus at 5 V, where the pump must double: tripling would pass its limit of 11 V.
format: 1
params: {vdd: 5V}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-80
    supply: VDD
    pins: {CS: cs_n, RS: rs, WR: wr_n, RD: rd_n, D: d, RES: res_n}
    program:
      - reset: 20us
      - command: [0x24, 0x12, 0x20]  # RE = 1; power on; RE = 0
      - command: 0x01                # clear
      - poll: 5ms
      - text: Doubler
      - command: 0x8C                # the second line
      - text: 5 V to 10 V
      - command: 0x0C                # display on
  u1:
    type: LH1591
    circuit: {boost: 2, R1: 850k, R2: 350k, R3: 1.8M}
    pins: {VDD: VDD, VEE: VDD, CSB: cs_n, RS: rs, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
expect:
  text: [Doubler, 5 V to 10 V]
