# For a chip on the bench (docs/check.md). Probe SCL, SDA, the COM pins, SEG0 and SEG1.
name: survey of the BL55028
chip: BL55028
steps:
  # Another address gets no ACK, and nor does a read.
  - bus: S 54 P S 7D P
  # What RAM holds at power-on.
  - write: "48"
  - frames: 14
  # 1:4 at 1/3 bias.
  - write: E0 00 A6
  - frames: 14
  # A write that changes SEG1 alone.
  - write: 00 A9
  - frames: 14
  # 1:3 at 1/2 bias.
  - write: CF 00 55
  - frames: 14
  # 1:2.
  - write: CA 00 90
  - frames: 14
  # Static.
  - write: C9 00 80
  - frames: 14
  # Power saving.
  - write: D8 00 5C
  - frames: 14
  # Off.
  - write: "40"
  - frames: 14
  # Blinking at 2 Hz.
  - write: C8 71
  - frames: 90
  # A pointer past the last column.
  - write: F0 E0 18 3C
  - frames: 14
  # An undefined command.
  - write: 7C
  # Whether it has changed the picture.
  - write: C8 F0 E0 02 69
  - frames: 14
