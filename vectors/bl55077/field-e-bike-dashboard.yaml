# The firmware sets 1:4 at 1/2 bias, subaddress 0, no blink and no sleep, then says it all again
# with data.
name: an e-bike dashboard lights every segment
rules: [pcf.commands, pcf.fill]
chip: BL55077
steps:
  - bus: S 70+ CC+ E0+ F0+ E8+ 00+ P
  - bus: S 70+ CC+ E0+ F0+ E8+ 00+ FF+*20 P
  - frames: 1
  - expect:
      registers: {mux: 4, half_bias: 1}
      glass:
        com0: "1111111111111111111111111111111111111111"
        com1: "1111111111111111111111111111111111111111"
        com2: "1111111111111111111111111111111111111111"
        com3: "1111111111111111111111111111111111111111"
