# Each byte ends a little later against the tick that starts a frame, from 1.4 us before it to just
# after. The frame may show all of the byte's pixels or none of them, and must start either way.
name: a data byte races the tick that copies its row
rules: [drive.latch]
chip: BL55076
also: [BL55077, BL55066]
external_clock: 250kHz
pacing: real
bus: {speed: 400kHz}
steps:
  - write: D9 E0 00 00  # on at 1:1 with short frames, so a byte is eight pixels of the row on show
  - bus: S AW+ 00+ 0b1111111
  - frames: 1
  - wait: 100ns
  - bus: 0b11 P
  - bus: S AW+ 00+ 0b0000000
  - frames: 1
  - wait: 300ns
  - bus: 0b01 P
  - bus: S AW+ 00+ 0b1111111
  - frames: 1
  - wait: 500ns
  - bus: 0b11 P
  - bus: S AW+ 00+ 0b0000000
  - frames: 1
  - wait: 700ns
  - bus: 0b01 P
  - bus: S AW+ 00+ 0b1111111
  - frames: 1
  - wait: 900ns
  - bus: 0b11 P
  - bus: S AW+ 00+ 0b0000000
  - frames: 1
  - wait: 1100ns
  - bus: 0b01 P
  - bus: S AW+ 00+ 0b1111111
  - frames: 1
  - wait: 1300ns
  - bus: 0b11 P
  - bus: S AW+ 00+ 0b0000000
  - frames: 1
  - wait: 1600ns
  - bus: 0b01 P
  - frames: 1
  - expect: {ram: "00000000", glass: {com0: "00000000"}}
