# An 80-family processor writes one line of double height to an APU0594.
format: 1
params: {vdd: 3V}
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
      - text: Double height
      - command: [0x28, 0x0C]        # DUB; display on
  u1:
    type: APU0594
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: rs, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
expect:
  text: Double height
