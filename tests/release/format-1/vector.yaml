# Every key of format 1. It must keep opening, so never edit it. Its last line fails on purpose.
format: 1
generator: none
name: every key
rules: [pcf.advance]
devices: [{chip: BL55076, subaddress: 0}, {chip: BL55066, sa0: 1, subaddress: 1}]
external_clock: 100kHz
pacing: real
bus: {speed: 100kHz, hold: 0ns}
steps:
  - write: C8 E0 27 A5
  - write: [0xE0, 0, 0b10000000]
  - timing: {speed: 50kHz, setup: 250ns}
  - spikes: {line: both, width: 50ns}
  - bus: S AW+ E0+ 27+ A5-*2 0b101 Sr AR- R=FF RN=xF P
  - spikes: off
  - repeat: {times: 2, steps: [{wait: 1ms}, {sync: pulse}]}
  - stall: {device: 1, ticks: 7}
  - frames: 2
  - expect:
      device: 0
      ram: {0: "10", 39: "5"}
      registers: {mux: 4}
      glass: {com0: "10x"}
      drive: {com0: "0C848484"}
  - reset: power
  - expect: {ram: "1"}
