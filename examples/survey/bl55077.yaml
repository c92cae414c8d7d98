# For a chip on the bench (docs/check.md). Probe SCL, SDA, the COM pins, SEG0 and SEG1.
name: survey of the BL55077
chip: BL55077
steps:
  # Another address gets no ACK, and nor does a read.
  - bus: S 54 P S 71 P
  # What RAM holds at power-on.
  - write: "48"
  - frames: 14
  # 1:4 at 1/3 bias.
  - write: E0 00 A6
  - frames: 14
  # A write that changes SEG1 alone.
  - write: 00 A9
  - frames: 14
  # Data for another subaddress gets no ACK, and changes nothing.
  - write: E1 00 56
  - frames: 14
  # A transfer that ends while a command is due, and one that carries on from the pointer.
  - bus: S 70 E0 80 P S 70 48 C3 P
  - frames: 14
  # 1:3 at 1/2 bias.
  - write: CF 00 55
  - frames: 14
  # 1:2, in the second bank.
  - write: CA FB 00 90
  - frames: 14
  # Static.
  - write: C9 F8 00 80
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
  # Asleep.
  - write: F0 6C
  - frames: 14
  # What RAM holds after sleep. The first command may only wake the chip.
  - write: E8 E8 C8 F0 60
  - frames: 14
  # A pointer past the last column.
  - write: F0 E0 28 3C
  - frames: 14
  # An undefined command.
  - write: 7C
  # Whether it has changed the picture.
  - write: E0 E8 C8 F0 E0 02 69
  - frames: 14
