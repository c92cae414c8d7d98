# At this speed the bits drift past the starts of half-slots, so that a clone whose scan and bus share
# the RAM is read in every clock around one.
name: long reads while the display is scanned
rules: [bu.read]
chip: BL55080
pacing: real
bus: {speed: 396.84kHz}
steps:
  - write: F1 00 A5*35  # display on, and the same byte in all of RAM
  # What follows the wrap is our choice, so the reads stop short of it for `portable` to compare.
  - repeat: {times: 100, steps: [{bus: S AW+ 00+ Sr AR+ R=A5*33 RN=A5 P}]}
