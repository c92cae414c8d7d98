# This is where silicon may hold SCL low. The model never does. With a clone that does, the master
# must wait for SCL before it samples an ACK.
name: a long write in power-saving mode loses nothing
rules: [bus.stretch]
chip: BL55076
also: [BL55066]
steps:
  - write: "58"
  - frames: 2
  - bus: S AW+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+ 21+ 43+ 65+ P
  - frames: 1
  - expect: {ram: "84C2A6E195D3B7F0 482C6A"}
