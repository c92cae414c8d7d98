# Made by: bl55 random --chip BL55077 --seed 3 --first 1 --count 1
format: 1
name: "random vector 1 of seed 3"
chip: "BL55077"
sa0: 1
subaddress: 7
external_clock: "162kHz"
steps:
  - bus: "S 72 DB E7 00 79 BF 38 C5 D0 AC 12 C0 71 F2 53 57 FF 02 S 72 E7 01 CD 50 E0 B7 63 72
      CD 5F 7B EA 56 EF AF S 0b01110010 0b1 P"
  - write: "4B DC"
  - bus: "S 72 E7 1E 26 0b11111100 0b1 S P"
  - bus: "S 72 07 0b0 P"
  - frames: 1
