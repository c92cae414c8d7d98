# For a chip on the bench (docs/check.md). Probe SCL, SDA, COM0 to COM3, SEG0 and SEG1.
name: survey of the BL55080
chip: BL55080
steps:
  # Another address gets no ACK.
  - bus: S 54 P
  # What RAM holds at power-on.
  - write: "75"
  - frames: 14
  # Line inversion.
  - write: F1 00 A6 3C
  - frames: 14
  # A write that changes SEG1 alone.
  - write: 01 C3
  - frames: 14
  # Reading RAM.
  - bus: S 7C 00 S 7D RN P
  # A pointer that is no column.
  - write: 28 5C
  - frames: 14
  # 64 Hz.
  - write: 6A
  - frames: 14
  # Less contrast, which a supply of 5 V allows.
  - write: "46"
  - frames: 14
  # All on.
  - write: C0 7A
  - frames: 14
  # All off.
  - write: "79"
  - frames: 14
  # Off.
  - write: F8 70
  - frames: 14
  # A software reset spares RAM.
  - write: F2 71
  - frames: 14
  # An undefined command.
  - write: 7C
  # Whether it has changed the picture.
  - write: F2 71
  - frames: 14
