# Our choice. The byte starts in the last column of subaddress 7.
name: subaddress 0 follows 7
rules: [pcf.subaddress-wrap]
chip: BL55076
also: [BL55077, BL55070]
steps:
  - bus: S 70+ E7+ 27+ A7+ 12+ P
  - expect: {ram: "E840", registers: {pointer: 3, subaddress: 0}}
