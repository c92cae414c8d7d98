name: a blink of 1 s goes on while firmware refreshes the glass and reads it back
rules: [bu.blink]
chip: BL55072A
steps:
  - write: AA F2 C8 00 12 34  # at 71 Hz
  - repeat: {times: 13, steps: [write: 00 12, bus: S AW+ 80+ Sr AR+ RN=12 P, wait: 100ms]}
  - frames: 240
  - expect: {ram: "84C2"}
