# Traffic for other devices gets no ACK and changes nothing.
name: other addresses are ignored
rules: [bus.foreign]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  - write: 00 12 34 56 78 9A BC DE F0
  # One bit away from 70 or from 7C, then the general call and the highest address.
  - bus: S F0- 00- FF- P
  - bus: S 30- 00- FF- P
  - bus: S 50- 00- FF- P
  - bus: S 60- 00- FF- P
  - bus: S 78- 00- FF- P
  - bus: S 74- 00- FF- P
  - bus: S 72- 00- FF- P
  - bus: S FC- 00- FF- P
  - bus: S 3C- 00- FF- P
  - bus: S 5C- 00- FF- P
  - bus: S 6C- 00- FF- P
  - bus: S 7E- 00- FF- P
  - bus: S 00- 00- FF- P
  - bus: S FE- 00- FF- P
  # Foreign reads.
  - bus: S 73- RN=FF P S 7F- RN=FF P S E1- R=FF RN=FF P
  # Our own address as somebody else's payload.
  - bus: S E0- AW- 00- FF- AW- 00- FF- P
  # A repeated S leaves us, and another comes back.
  - bus: S AW+ 80+ Sr E0- 00- FF- Sr AW+ 00+ A7+ Sr E0- FF- P
  - frames: 1
  - expect: {ram: "5EC2A6E195D3B7F0"}
