# Made by: bl55 random --chip BL55077 --seed 3 --first 0 --count 1
format: 1
name: "random vector 0 of seed 3"
chip: "BL55077"
sa0: 1
steps:
  - bus: "S 72 DD CD F8 27 8B 07 62 58 E5"
  - timing: {speed: "400kHz"}
  - timing: {speed: "100kHz"}
  - bus: "S 73 CD P"
  - write: "EF F8 AD FB 7A DF 57 5D"
  - write: "E0 23 E6"
  - frames: 3
