# At this speed the bits drift past the starts of half-slots, so that a clone whose scan and bus share
# the RAM is read in every clock around one.
name: a long read while the display is scanned
rules: [bu.read-detail]
chip: BL55072A
pacing: real
bus: {speed: 396.82kHz}
steps:
  - write: C8 00 A5*18  # display on, and the same byte in all of RAM
  - bus: S AW+ 00+ Sr AR+ R=A5*5000 RN=A5 P
