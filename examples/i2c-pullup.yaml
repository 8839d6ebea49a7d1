# This bench fails: its pull-ups are too weak for 100 pF of bus, so SCL and SDA rise too slowly for the LH1590's tR of 1000 ns.
# An edge takes RC ln 4 from 20 % to 80 %, so the largest resistor that passes is 1000 ns / (100 pF x ln 4) = 7213 ohms.
# Try --set pullup=4k7.
format: 1
params: {pullup: 10k, capacitance: 100pF}
parts:
  supply: {type: supply, volts: 3V, pins: {OUT: VDD}}
  rscl: {type: resistor, ohms: $pullup, pins: {A: VDD, B: scl}}
  rsda: {type: resistor, ohms: $pullup, pins: {A: VDD, B: sda}}
  mpu:
    type: host-i2c
    supply: VDD
    timing: {period: 16us, startSetup: 8us, stopSetup: 8us, busFree: 8us}  # slow enough that only the edges are at fault
    pins: {SCL: scl, SDA: sda, RES: res_n}
    program:
      - reset: 20us
      - command: [0x24, 0x12, 0x20]  # RE = 1; power on; RE = 0
      - command: 0x01                # clear
      - wait: 2ms
      - command: [0x0C, 0x06]        # display on; count up
      - text: PULL-UP
      - command: 0x80
      - read: [0x50, 0x55]           # PU
  u1:
    type: LH1590
    circuit: recommended
    pins: {VDD: VDD, SCL: scl, SDA: sda, RESB: res_n, P/S: 0, SA0: 0}
nets:
  scl: {capacitance: $capacitance, ohms: 130}  # the resistance of the outputs that pull it low
  sda: {capacitance: $capacitance, ohms: 130}
