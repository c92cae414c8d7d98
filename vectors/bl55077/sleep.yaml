# The chip is set up afresh after waking, because the datasheets do not say what survives.
name: sleep waits for the P, and a command ends it
rules: [pcf.sleep]
chip: BL55077
also: [BL55070]
steps:
  - write: E8 60  # sleep off before the first P, whatever the chip powered up with
  - write: C8 00 12 34 56 78 9A BC DE F0
  - frames: 1
  - expect:
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  # The rest of the transfer still counts. Sleep is its last command, as another might cancel it.
  - bus: S 70+ 80+ 6C+ 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+
  - frames: 1
  - expect: {glass: {com0: "0000001011111101"}}
  - expect: {ram: "482C6A1E593D7B0F", registers: {sleep: 1, asleep: 0}}
  - bus: P
  - frames: 2
  - expect:
      registers: {asleep: 1}
      glass:
        com0: "0000000000000000"
        com1: "0000000000000000"
        com2: "0000000000000000"
        com3: "0000000000000000"
  - bus: S 70+ 60+ P  # any command wakes it
  - write: C8 F0 E0 00 12 34 56 78 9A BC DE F0
  - frames: 1
  - expect:
      registers: {sleep: 0, asleep: 0}
      glass:
        com0: "0000000111111110"
        com1: "0001111000011110"
        com2: "0110011001100110"
        com3: "1010101010101010"
  - write: 6C  # and it can sleep again
  - frames: 2
  - expect:
      registers: {asleep: 1}
      glass: {com3: "0000000000000000"}
