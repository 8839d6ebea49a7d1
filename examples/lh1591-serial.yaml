# An LH1591 on its serial bus. That cannot read the busy flag, so the host waits after the clear.
format: 1
params: {vdd: 3V}
parts:
  supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
  mpu:
    type: host-serial
    supply: VDD
    pins: {CS: cs_n, RS: rs, SCL: scl, SDA: sda, RES: res_n}
    program:
      - reset: 20us
      - command: [0x24, 0x12, 0x20]  # RE = 1; power on; RE = 0
      - command: 0x01                # clear
      - wait: 2ms                    # 26 clocks of the slowest oscillator are 1.625 ms
      - command: [0x0E, 0x06]        # display and cursor on; count up
      - text: SHARP
      - command: 0x8C                # the second line
      - text: LCDDRIVER
  u1:
    type: LH1591
    circuit: recommended
    pins: {VDD: VDD, CSB: cs_n, RS: rs, SCL: scl, SDA: sda, RESB: res_n, P/S: 0}
expect:
  text: [SHARP, LCDDRIVER]
