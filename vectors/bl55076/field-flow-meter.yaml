# Written for a PCF8576 at 1:3, where 13 bytes fill 39 columns. The 14th ends in a chip that is not
# there, and the firmware ignores the missing ACKs.
name: a flow meter sends more data than fits
rules: [pcf.data-ack]
chip: BL55076
steps:
  - bus: S 70+ CB+ F4+ 61+ P
  - bus: S 70+ E0+ 00+ 9D+*13 9D-*7 P
  - frames: 1
  - expect:
      ram: "172 172 172 172 172 172 172 172 172 172 172 172 172 1"
      registers: {pointer: 20, subaddress: 1}
      glass: {com0: "1101101101101101101101101101101101101101"}
