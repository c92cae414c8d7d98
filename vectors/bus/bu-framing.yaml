# After the first command with bit 7 clear, every byte is data, however much it looks like a
# command.
name: the C bit divides commands from data
rules: [bus.frame]
chip: BL55072A
also: [BL55080]
steps:
  - write: 00 00*16  # known RAM to start from
  # Of three ADSETs the last one counts. As a command, 85 would move the pointer.
  - bus: S AW+ 86+ 84+ 00+ 40+ C1+ 85+ 72+ P
  - bus: S AW+ 80+ Sr AR+ R=40 R=C1 R=85 R=72 R=00 R=00 RN=00 P
  # The next transfer starts with commands again.
  - bus: S AW+ 00+ A7+ P
  - bus: S AW+ 80+ Sr AR+ R=A7 R=C1 R=85 R=72 RN=00 P
