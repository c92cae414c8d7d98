# What the report on each seeded bug's shrunk vector must say, worked out from the bug and the rules.
#
# An entry is [signal, cause]: two regular expressions. The first must match all of the signal's
# name. The second must match the start of what the `cause` line ends on: a byte's decoded meaning,
# a step such as "spikes", or "the power-on reset". The cause is the byte that the bug mishandles,
# or the one that sets up the only condition in which it does. Where a bug needs two bytes and the
# pins cannot tell which of them went wrong, both are given.
#
# A rule's `all` stands for its bugs that have no entry.
words:
  # A command that is lost, or made up, can show in anything that the glass receives.
  GLASS: "pixel.*|com[0-9]|RMS.*|DC.*|inversion|frame rate"
  # Pins that rest when they should move are found to have no frames.
  STILL: frame rate
  # So is a wrong multiplex rate, or by its spare COM pins or its pixels.
  MUX: "com[0-9]|pixel.*|frame rate|RMS.*"
  PIXEL: "pixel.*"
  # Wrong RAM also shows in a read, and a wrong PCF pointer in the ACK at the wrap.
  RAM: "pixel.*|sda"
  COMMAND: "load data pointer|mode set|device select|sleep|blink|bank select|ADSET|DISCTL|MODESET|ICSET|BLKCTL|APCTL|EVRSET"
  OURS: "address (38|39|3E), (write|read)$"
  FOREIGN: "address .*another device"
  CONDITION: "stop|start|repeated start"
  CUT: unfinished
  NONE: the power-on reset

bugs:
  bus.frame:
    data never follows a command: [sda|GLASS, data]
    only one command to a transfer: [sda|GLASS, COMMAND]
    a data byte with bit 7 set is a command: [sda|GLASS, data]
  bus.bit:
    SDA is sampled as SCL falls: [sda|GLASS, timing]
    the rise before START or STOP counts as an eighth bit: [sda|GLASS, CUT]
  bus.commit:
    # The ACK is given, so only the glass shows that the last byte has not acted.
    the last byte waits for STOP: [GLASS|sda|sync, COMMAND|data]
    all: [sda, OURS]
  bus.abort:
    START works only between bytes: [sda|GLASS, CUT|repeated start]
    START is missed after six bits: [sda|GLASS, CUT|repeated start]
    STOP works only between bytes: [sda|GLASS, CUT|stop]
    a repeated START is ignored: [sda|GLASS, repeated start]
    clocks after STOP are taken for an address: [sda, stop]
    the bit count survives START: [sda, CUT|repeated start]
    an unfinished byte is stored: [RAM, CUT]
    STOP is ignored after a command with C=1: [sda, stop]
  bus.foreign:
    all: [sda, FOREIGN]
  bus.command-ack:
    the address gets no ACK: [sda, OURS]
    one mode set gets no ACK: [sda, "mode set: low_power=1 display=0 half_bias=1 mux=3"]
    a software reset gets no ACK: [sda, ICSET software reset]
  bus.spike:
    all: [sda|GLASS, spikes]
  bus.hold:
    all: [sda|GLASS, timing]
  bus.speed:
    a START must last for 1 us: [sda, timing]
    # The clone powers up in power-saving mode, and so stretches after its first byte.
    SCL is held low for ever: [scl, OURS]
    # At 21 kHz it copes. The master goes faster once power saving is known to be off.
    SCL must be low for 12 us: [sda, "mode set: low_power=0"]
  pcf.reset:
    the multiplex rate starts at 1: [RAM, NONE]
    the pointer starts at 2: [RAM, NONE]
    the subaddress starts at 1: [sda, NONE]
    it starts blinking: [PIXEL|STILL, NONE]
    all: [PIXEL, NONE]
  pcf.write-only:
    all: [sda, "address 3[89], read"]
  pcf.commands:
    only the selected chip sets its mode: [sda|MUX|sync, mode set|device select]
    only the selected chip loads its pointer: [RAM, load data pointer|device select]
    only the selected chip takes a blink command: [blink period|PIXEL|STILL, blink|device select]
    only the selected chip takes a bank select: [PIXEL, bank select|device select]
  pcf.fill:
    mux 3 steps two columns: [RAM, data]
    all: [PIXEL, data]
    one RAM cell is stuck: [pixel com3/seg29, "data: columns (28-29|29-30)"]
  pcf.bank:
    the input bank is ignored: [PIXEL, "bank select: input_bank=1"]
    the output bank is ignored: [PIXEL|blink period, "bank select.*output_bank=1"]
    the two banks' bits are exchanged: [PIXEL, "bank select: input_bank=(0 output_bank=1|1 output_bank=0)"]
    the input bank acts with mux 3 and 4: [PIXEL, "bank select: input_bank=1|mode set.*mux=[34]"]
    the output bank acts with mux 3 and 4: [PIXEL, "bank select.*output_bank=1|mode set.*mux=[34]"]
    there are no banks with mux 2: [PIXEL|STILL, "bank select.*=1|blink: alternate=1|mode set.*mux=2"]
  pcf.advance:
    another chip's data is stored: [PIXEL, "data: no chip|data.*of device"]
    the pointer rests while another chip is selected: [RAM, "data: no chip|data.*of device"]
    STOP spoils the pointer: [RAM, CONDITION]
    a pointer load clears the subaddress: [sda, load data pointer]
    STOP clears the subaddress: [sda, CONDITION]
    the subaddress does not step at the wrap: [sda, data]
    the wrap in mid-byte restarts at column 0: [RAM, data]
    the part of a byte past the wrap is lost: [PIXEL, "data: columns? 0"]
  pcf.data-ack:
    every chip acknowledges data: [sda, "data: no chip|data.*39"]
    the chip with the first column acknowledges: [sda, "data: columns? (0|.*39)"]
    both chips acknowledge a split byte: [sda, "data.*39"]
    a chip that gave no ACK stops following: [RAM, data]
  pcf.sleep:
    it never sleeps: [PIXEL, "sleep: sleep=1|stop; the chip falls asleep"]
    # This clone powers up about to sleep, so the end of any transfer may be what sends it there.
    it never wakes: [sda|STILL, "sleep|CONDITION"]
    sleep cuts the transfer short: [PIXEL|STILL|sda, "sleep: sleep=1"]
  pcf.frame:
    a frame of mux 4 is eight ticks too long: [frame rate, "mode set: low_power=0.*mux=4"]
    a frame of mux 3 is six ticks short: [frame rate, "mode set: low_power=0.*mux=3"]
    # A blink is counted in frames, so it is off by as much as they are.
    a static power-saving frame is twice as long: [frame rate|sync|blink period, "mode set: low_power=1.*mux=1"]
    power saving does not shorten the frame: [frame rate|sync|blink period, "mode set: low_power=1"]
    the oscillator does not slow: [frame rate|sync, "mode set: low_power=1"]
    the oscillator runs at 333 kHz: [frame rate|sync, "mode set: low_power=0"]
  pcf.blink:
    2 Hz is 4 Hz: [blink period, "blink.* blink=1"]
    1 Hz is 2 Hz: [blink period, "blink.* blink=2"]
    0.5 Hz is 1 Hz: [blink period, "blink.* blink=3"]
    it never blinks: [blink period, "blink.* blink=[123]"]
    alternate blanks instead of swapping: [PIXEL|STILL|blink period, "blink: alternate=1"]
    alternate with mux 3 or 4 does not blank: [blink period, "blink: alternate=1"]
  pcf.spare-com:
    COM3 copies COM2 with mux 3: [com3, "mode set.*mux=3"]
    COM2 and COM3 are exchanged with mux 2: ["com[23]", "mode set.*mux=2"]
    only COM0 is driven with mux 1: ["com[123]", "mode set.*mux=1"]
  pcf.off:
    all: [PIXEL, "NONE|mode set.*display=0"]
  pcf.sync:
    # A chip that pulls at the wrong time hears itself and jumps, which spoils its frames.
    SYNC marks every slot: [sync|GLASS, "mode set.*display=1"]
    SYNC marks the middle of the slot: [sync|GLASS, "mode set.*display=1"]
    SYNC marks the first slot: [sync|GLASS, "mode set.*display=1|sync"]
    SYNC is never pulled: [sync, "mode set.*display=1"]
    SYNC lasts for one clock: [sync, "mode set.*display=1"]
    SYNC is not heard: [sync, sync]
    # In a cascade it makes the chips chase each other.
    it jumps to its first slot: [sync|GLASS, "sync|stall|mode set.*mux=[234]"]
  bu.reset:
    power starts at 0: [sda, NONE]
    the frame rate starts at 1: [frame rate, NONE]
    the display starts on: [PIXEL, NONE]
    all: [RAM, NONE]
  bu.soft-reset:
    there is no software reset: [sda|GLASS, ICSET software reset]
    it keeps the blink: [sda|PIXEL, ICSET software reset]
    it keeps the frame rate: [frame rate, ICSET software reset]
    it keeps all-on: [PIXEL, ICSET software reset]
    it takes the byte's display bit: [PIXEL, ICSET software reset]
    it ends the transfer: [sda, ICSET software reset]
    all: [RAM, ICSET software reset]
  bu.fill:
    STOP clears the pointer: [RAM, CONDITION]
    the first bit is row 3: [PIXEL, data]
    a column's halves are exchanged: [PIXEL, data]
    the pointer wraps a column late: [RAM, "data.*35"]
    the pointer stops at the last column: [RAM, "data: column (34|0)"]
    the last column's byte gets no ACK: [sda, "data: column 34"]
  bu.nibble:
    all: [RAM, CUT]
  bu.pointer-range:
    all: [RAM, "ADSET: pointer=0"]
  bu.pointer-msb:
    it is ignored: [RAM, "ICSET: pointer_msb=1|ADSET: (pointer=(0|3[2-5])|selects)"]
    ICSET applies it at once: [RAM, "ICSET: pointer_msb"]
  bu.register-select:
    the two registers are exchanged: [sda, "ADSET: selects"]
    the second cannot be selected: [sda, "ADSET: selects the second"]
    a register stays selected after an ADSET: [sda, ADSET]
  bu.read:
    the read address gets no ACK: [sda, "address 3E, read"]
    # A vector may end inside the first byte read, and then only its address is a whole byte.
    a byte's columns are exchanged: [sda, "read|address 3E, read"]
    a bit comes after its clock has risen: [sda, "read|address 3E, read"]
    all: [sda, "read"]
  bu.registers:
    the bias and clock bits are exchanged: [sda, "MODESET.*half_bias=1|ICSET.*external_clock=1"]
    the blink code reads as 0: [sda, "BLKCTL: blink=[1-7]"]
    all-on and all-off are exchanged: [sda, APCTL]
    # `power` starts at 2, which reads as 1.
    the power bits are exchanged: [sda, "DISCTL|ADSET: selects the second"]
  bu.frame:
    rate 1 is 5% fast: [frame rate, "DISCTL: frame_rate=1"]
    rate 3 is 5% slow: [frame rate, "DISCTL: frame_rate=3"]
    rate 2 is 7% slow: [frame rate, "DISCTL: frame_rate=2"]
    every rate is below the datasheet's range: [frame rate, "ICSET.*display=1"]
  bu.clock:
    the external clock is never used: [frame rate, "ICSET.*external_clock=1"]
    the external clock is used whenever it runs: [frame rate, the external clock]
    there is no way back to the oscillator: [frame rate|sda, "ICSET.*external_clock=0"]
  bu.priority:
    all-on beats all-off: [PIXEL, "APCTL: all_on=1 all_off=1"]
    all-on beats display off: [PIXEL, "APCTL: all_on=1"]
    all-off is ignored: [PIXEL, "APCTL.*all_off=1"]
    all-on is ignored: [PIXEL, "APCTL: all_on=1"]
    all-on spoils what is written: [RAM, "APCTL: all_on=1|data"]
  bu.blink:
    2 s is 2.4 s: [blink period, "BLKCTL: blink=1"]
    1 s is 0.8 s: [blink period, "BLKCTL: blink=2"]
    0.5 s is 0.25 s: [blink period, "BLKCTL: blink=3"]
    3 s is 4 s: [blink period, "BLKCTL: blink=4"]
    5 s is 4 s: [blink period, "BLKCTL: blink=5"]
    it never blinks: [blink period, "BLKCTL: blink=[1-5]"]
  drive.levels:
    the bias bit is ignored: ["RMS.*", "mode set.*half_bias=1"]
    mux 1 follows the bias bit: ["RMS.*", "mode set.*half_bias=0 mux=1"]
    1/2 bias has BL55072A's segment level: ["RMS.*", "mode set.*half_bias=1"]
    1/2 bias has the PCF line's segment level: ["RMS.*", "MODESET.*half_bias=1"]
    resting COM pins are at the middle: ["RMS.*", "ICSET.*display=1"]
  drive.inversion:
    # With mux 1 a frame is told by the change of polarity.
    the polarity never changes: [inversion|STILL, "mode set.*display=1"]
    it inverts by frame: [inversion|frame rate, "mode set.*display=1"]
    one polarity lasts longer: ["DC.*", "mode set: low_power=0 display=1"]
    frame inversion is ignored: [inversion, "DISCTL.*frame_inversion=1"]
    it always inverts by frame: [inversion, "ICSET: display=1 frame_inversion=0"]
    frames do not alternate: [inversion, "ICSET: display=1 frame_inversion=1"]
  drive.off:
    all: ["DC.*|RMS.*", "NONE|mode set.*display=0|MODESET.*display=0|ICSET"]
  drive.write:
    all: [GLASS, data]
  bus.open-drain:
    all: [sda, "read.*|OURS"]

  # tests/debug/faulty_rtl.cpp, under `exact` with every probe.
  faulty RTL:
    WrapsEarly: ['pointer|subaddress|ram\[(0|39)\]|sda', data]
    RowsReversed: ['ram\[\d+\]', "data: column"]
    LosesBlink: [blink, "blink.* blink=[23]"]
    WrongAck: [sda, "data: columns? (0|.*39)"]
    ShiftedGlass: ['seg\d+', "data: column"]
    WrongPolarity: ['com\d|seg\d+', "mode set.*display=1"]
    FrameLate: ['seg\d+', "data: column"]

  # tests/run/faulty_bl55076.sv, under `exact`. Its glitches come at a fixed tick.
  faulty pins:
    NoAck: [sda, OURS]
    SdaGlitch: [sda, NONE]
    WrongLevel: [seg39, "mode set.*display=1 half_bias=0 mux=[234]"]
    SegGlitch: [seg7, NONE]
    GlitchAtBoundary: [seg7, "mode set.*display=1"]
    TickEarly: ['sync|com\d', "NONE|mode set.*display=1"]
    NoSync: [sync, NONE]
    WrongRam: ['ram\[38\]', "data.*(38|3[2-7]-39)"]
    WrongRegister: [pointer, "load data pointer: pointer=[1-9]|data"]
    SlowStart: [sda|sync, OURS|NONE]
    TooSlowStart: [sda|sync, OURS|NONE]
