# One digit for each half-slot, in twelfths of the drive voltage. At 1/2 bias an unlit segment rests
# at 6, unlike on the PCF line.
name: drive levels at both biases
rules: [drive.levels]
chip: BL55072A
steps:
  - write: C8 00 A7 0F 12 34 56 78 9A BC  # columns 0 to 3 hold 5, E, 0 and F
  - frames: 1
  - expect:
      drive:
        com0: "0C848484"
        com1: "840C8484"
        com2: "84840C84"
        com3: "8484840C"
        seg0: "C048C048"
        seg1: "48C0C0C0"
        seg2: "48484848"
        seg3: "C0C0C0C0"
  - write: "4C"
  - frames: 1
  - expect:
      drive:
        com0: "0C666666"
        com1: "660C6666"
        com2: "66660C66"
        com3: "6666660C"
        seg0: "C066C066"
        seg1: "66C0C0C0"
        seg2: "66666666"
        seg3: "C0C0C0C0"
  - write: A0 5B  # neither the power mode nor the spare bits of MODESET show
  - frames: 1
  - expect: {registers: {power: 0, half_bias: 0}, drive: {com0: "0C848484", seg0: "C048C048"}}
