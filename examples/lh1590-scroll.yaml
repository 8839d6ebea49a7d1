# Text scrolls across an LH1590, and the slow crystal leaves a ghost behind each letter.
# Watch it with --film scroll.gif or --html scroll.html, and try --set response=30ms.
format: 1
params: {response: 150ms}
parts:
  supply: {type: supply, volts: 3V, pins: {OUT: VDD}}
  mpu:
    type: host-80
    supply: VDD
    pins: {CS: cs_n, RS: rs, WR: wr_n, RD: rd_n, D: d, RES: res_n}
    program:
      - reset: 20us
      - command: [0x24, 0x12, 0x20]  # RE = 1; power on; RE = 0
      - command: 0x01                # clear
      - poll: 5ms
      - command: [0x0C, 0x06]        # display on; count up
      - text: Slow glass
      - command: 0x8C                # the second line
      - text: has ghosts
      - wait: 900ms
      - repeat:
          times: 5
          steps:
            - command: 0x18          # shift the display to the left
            - wait: 300ms
  u1:
    type: LH1590
    circuit: recommended
    assume: {responseTime: $response}
    pins: {VDD: VDD, CSB: cs_n, RS: rs, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
expect:
  screens:
    - {at: 800ms, text: [Slow glass, has ghosts]}
    - {at: 1.1s, text: ["low glass  h", "as ghosts  S"]}  # the two lines are one ring of 24 characters
    - {at: 2.3s, text: ["glass  has g", "hosts  Slow"]}
