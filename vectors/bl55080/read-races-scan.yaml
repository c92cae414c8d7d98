# At this speed the bits drift past the starts of half-slots, so that a clone whose scan and bus share
# the RAM is read in every clock around one.
name: a long read while the display is scanned
rules: [bu.read-detail]
chip: BL55080
pacing: real
bus: {speed: 396.84kHz}
steps:
  - write: F1 00 A5*35  # display on, and the same byte in all of RAM
  - bus: S AW+ 00+ Sr AR+ R=A5*3000 RN=A5 P
