# Our choice. Real RAM starts with anything in it.
name: RAM powers up blank
rules: [ram.power-on]
chip: BL55072A
also: [BL55080]
steps:
  - bus: S AR+ R=00*34 RN=00 P
  - write: 00 FF*35
  - reset: power
  - bus: S AR+ R=00*34 RN=00 P
