# Made by: bl55 random --chip BL55077 --seed 3 --first 19 --count 1
format: 1
name: "random vector 19 of seed 3"
chip: "BL55077"
pacing: "real"
steps:
  - write: "EA 7B"
  - timing: {speed: "400kHz"}
  - bus: "S 70 25 4D 0b0111110"
  - wait: "2626324ns"
  - bus: "0b1 0b1 P"
  - timing: {speed: "400kHz", setup: "600ns"}
  - spikes: {line: "both", width: "50ns"}
  - bus: "S 70 0b01111010 P"
  - bus: "0b1 P"
