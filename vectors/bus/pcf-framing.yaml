# After the first command with bit 7 clear, every byte is data, however much it looks like a
# command.
name: the C bit divides commands from data
rules: [bus.frame]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: C8 F0 E0 00 00*9  # on at 1:4, no blink, subaddress 0, columns 0 to 17 cleared
  # As commands, 40 would blank the display and 85 would move the pointer.
  - bus: S AW+ C8+ E0+ 02+ 40+ C1+ 85+ P
  - frames: 1
  - expect: {ram: "00 20 38 1A 00 00", registers: {display: 1, pointer: 8}}
  # The next transfer starts with commands again. Of three pointer loads the last one counts.
  - bus: S AW+ 8C+ 8A+ 08+ 72+ P
  - frames: 1
  - expect:
      ram: "00 20 38 1A E4 00 00"
      glass:
        com0: "000010100000"
        com1: "001010011000"
        com2: "000000001100"
        com3: "000001011000"
