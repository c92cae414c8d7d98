# Made by: bl55 random --chip BL55077 --seed 3 --first 12 --count 1
format: 1
name: "random vector 12 of seed 3"
devices:
  - {chip: "BL55077"}
  - {chip: "BL55077", subaddress: 1}
external_clock: "125kHz"
steps:
  - bus: "S 70 CB 00 70 74 BC DB 3E C7 55 3D 6A 00 E8 F0 4B DB S 70 E0 02 2F 71 78 01 71 B3 0D
      93 00 50 74 3C F1 P"
  - write: "D5 FA FA ED 7B"
  - wait: "768us"
  - bus: "S 70 E0 23 3B 90 1A 39 B9 4D S 70 DA 71 S 70 E0 00 FC 0b1101 P"
  - wait: "296us"
  - sync: "pulse"
  - frames: 1
  - frames: 3
