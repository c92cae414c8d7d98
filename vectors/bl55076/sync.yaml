# The chip runs alone at each mux, so that its own pulls are seen. Then something else pulls SYNC
# early in a frame, and later in another.
name: SYNC marks the last slot, and a pull from outside is followed
rules: [pcf.sync]
chip: BL55076
also: [BL55077, BL55066]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: C8 00 A7 0F 12 34 56 78 9A BC  # columns 0 to 3 hold 5, E, 0 and F
  - frames: 4
  - expect: {drive: {com0: "0C848484", seg0: "C048C048", seg1: "48C0C0C0"}}
  - write: "4B"
  - frames: 4
  - expect: {drive: {com2: "84840C"}}
  - write: CA 78
  - frames: 4
  - expect: {drive: {com1: "840C"}}
  - write: "49"
  - frames: 4
  - expect: {drive: {com0: "0C"}}
  - write: "48"
  - frames: 4
  - wait: 1ms
  - sync: pulse
  - frames: 4
  - expect: {drive: {com0: "0C848484", seg0: "C048C048", seg1: "48C0C0C0"}}
  - wait: 6ms
  - sync: pulse
  - frames: 4
  - expect: {drive: {com0: "0C848484", seg0: "C048C048", seg1: "48C0C0C0"}}
