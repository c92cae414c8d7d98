name: the 2 Hz blink takes 32 frames in power-saving mode too
rules: [pcf.blink]
chip: BL55076
also: [BL55077, BL55070, BL55066, BL55028]
steps:
  - write: DB F1 E0 00 FF FF  # 1:3
  - repeat: {times: 8, steps: [write: DB 00 FF, wait: 90ms]}  # as firmware refreshes the glass
  - frames: 96
  - write: "70"
  - frames: 1
  - expect: {glass: {com0: "111111", com1: "111111"}}
