# This chip is at subaddress 1 and there is none at 0. It keeps the tail of the byte that crosses
# over, and acknowledges that byte.
name: a byte that starts in the chip before ends in this one
rules: [pcf.advance, pcf.data-ack]
chip: BL55066
subaddress: 1
steps:
  - write: C8 F0 E1 00 00*8
  - bus: S AW+ E0+ 15+ FF- A7+ 12+ P  # 1:4, one column of A7
  - frames: 1
  - expect: {ram: "E8400", registers: {pointer: 3, subaddress: 1}}
  - bus: S AW+ CB+ E0+ 17+ 9D+ P  # 1:3, two columns
  - frames: 1
  - expect: {ram: "FA400", registers: {pointer: 2}}
  - bus: S AW+ C9+ F8+ E0+ 15+ 6E+ P  # static, five columns
  - frames: 1
  - expect: {ram: "EB510", registers: {pointer: 5}}
  - bus: S AW+ CA+ E0+ 16+ DA+ P  # 1:2, two columns
  - frames: 1
  - expect: {ram: "D9510", registers: {pointer: 2}}
