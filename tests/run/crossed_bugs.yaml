# Bugs that need two things at once, for seeded_bugs.hpp. Each fault of a clone is crossed with each
# condition of the groups that it names, and acts only while that condition holds. A fault is a row
# as in bugs.yaml, with the groups in place of the clone. `lawful` lists the pairs that break no B or
# R rule, as [fault, conditions].
every clone:
  declarations: |
    reg restarted, foreign, after_foreign, after_cut, after_empty, after_read, used, was_read;
    reg [6:0] last_command;
    wire addressed = port.bit_done && port.count == 7 && port.state == 1;
    wire cut = port.marker && port.count != 0 && port.state != 0;
    always @(posedge CLK) begin
        if (port.marker) {restarted, foreign, used, was_read} <= {port.start && port.ours, 3'b000};
        if (port.marker && port.ours) {after_foreign, after_cut} <= 0;
        if (port.marker && port.ours) {after_empty, after_read} <= {!used && !was_read, was_read};
        if (cut) after_cut <= 1;
        if (addressed && !port.for_us) {foreign, after_foreign} <= 2'b11;
        if (port.bit_done && port.state == 2 && port.count == 0) used <= 1;
        if (port.state == 4) was_read <= 1;
        if (run_command) last_command <= held[6:0];
        if (RESET) {restarted, foreign, after_foreign, after_cut, after_empty, after_read, used, was_read, last_command} <= 0;
    end
  conditions:
    history:
      after a repeated START: restarted
      after another device's transfer: after_foreign
      after a byte that was cut short: after_cut
      after an empty transfer: after_empty
    transfer:
      during commands: port.state == 2
      during data: port.state == 3
    foreign:
      during another device's transfer: foreign
    event:
      at a data byte: run_data
      at a repeated START: port.start && port.ours
      at a STOP: port.stop
      at another device's address: addressed && !port.for_us
      at a command that is cut short: cut && port.state == 2
      at an address that is cut short: cut && port.state == 1
      at an empty transfer: port.marker && port.ours && !used && !was_read
  faults:
    - [setting history, the address gets no ACK, "{2{for_us}}", "{1'b0, for_us}"]
    - [setting history, a command gets no ACK, "{«COMMAND_OK», COMMAND_OK}", "1'b0"]
    - [setting history, data gets no ACK, "{«DATA_OK», 1'b1}", "1'b0"]
    - [setting history transfer, SCL has no filter, "scl_age >= GLITCH", "1"]
    - [setting history, SDA has no filter, "sda_age >= GLITCH", "1"]
    - [setting history, a repeated START is missed, "marker && !sda", "marker && !sda && state == IDLE"]
    - [setting history, address bit 3 is ignored, "RX[7:1] == ADDRESS", "(RX[7:1] | 7'h08) == (ADDRESS | 7'h08)"]
  lawful: []

bl55077:
  conditions:
    setting:
      while the display is off: "!enable"
      with mux 1: top_slot == 0
      with mux 2: top_slot == 1
      with mux 3: top_slot == 2
      at 1/2 bias: bias2
      while saving power: saving && mode_was_set
      while it blinks: blink != 0
      with the alternate bit: swap
      with input bank 1: bank_in && banked
      with output bank 1: bank_out && banked
      with SA0 high: SA0
      with A2 high: A[2]
      once it has slept: slept
    history:
      after a mode set: last_command[6:5] == 2'b10
      after a blink command: last_command[6:3] == 4'b1110
      after a bank select: last_command[6:3] == 4'b1111
      after a device select: last_command[6:3] == 4'b1100
    deselected:
      while it is not selected: "!mine"
    event:
      at a pointer load: run_command && !held[6]
      at a mode set: run_command && held[6:5] == 2'b10
      at a blink command: run_command && held[6:3] == 4'b1110
      at a bank select: run_command && held[6:3] == 4'b1111
      at a device select: run_command && held[6:3] == 4'b1100
      at a command to stay awake: run_command && held[6:2] == 5'b11010
  declarations: |
    reg slept, mode_was_set;
    always @(posedge CLK) slept <= !RESET && (slept || asleep);
    always @(posedge CLK) mode_was_set <= !RESET && !asleep && (mode_was_set || run_command && held[6:5] == 2'b10);
  faults:
    - [setting history, data is lost, "if («row < 4» &&", "0"]
    - [setting history, data leaves the pointer where it is, "else x <= «x + span»", "x"]
    - [setting history, a deselected chip stores data, "next_mine : «mine»))", "1"]
    - [setting history deselected, a pointer load is ignored, "held[5:0] > LAST ? LAST : held[5:0]", "x"]
    - [setting history deselected, the bias bit is ignored, "{«held[4:2]», held[1:0] - 2'd1}", "{held[4:3], bias2}"]
    - [setting history, a device select is ignored, "chip <= «held[2:0]»", "chip"]
    - [setting history deselected, a bank select is ignored, "{held[1], held[0]}", "{bank_in, bank_out}"]
    - [setting history, the pointer is cleared by a STOP, "«»sync_was <=", "if (port.stop) x <= 0;"]
    - [event, the pointer is cleared, "«»sync_was <=", "x <= 0;"]
    - [event, the display is switched on, "«»sync_was <=", "enable <= 1;"]
    - [event, the blink is ended, "«»sync_was <=", "blink <= 0;"]
    - [event, the banks are cleared, "«»sync_was <=", "{bank_in, bank_out} <= 0;"]
    - [event, the subaddress is cleared, "«»sync_was <=", "chip <= 0;"]
    - [event, the bias is cleared, "«»sync_was <=", "bias2 <= 0;"]
    - [event, the blink restarts, "«»if (RESET) {elapsed, slot", "frames <= 0;"]
    - [event, the scan restarts, "«»if (RESET) {elapsed, slot", "{elapsed, slot, second_half} <= 0;"]
    - [setting, a data byte restarts the scan, "«»if (RESET) {elapsed, slot", "if (run_data) {elapsed, slot, second_half} <= 0;"]
    - [setting, the scan stands still during data, "if («tick && !asleep»)", "tick && !asleep && port.state != 3"]
    - [transfer foreign, the scan stands still, "if («tick && !asleep»)", "0"]
    - [transfer foreign deselected, the glass is blank, "«!enable» || (blinked", "1"]
    - [setting deselected, SYNC is not pulled, "sync_time && enable", "0"]
    - [setting transfer foreign deselected, SYNC is not heard, "sync_was && !SYNC_IN", "0"]
  lawful:
    # The command's own effect comes last, and wins.
    - [the pointer is cleared, at a data byte, at a pointer load]
    - [the display is switched on, at a mode set]
    - [the blink is ended, at a blink command]
    - [the subaddress is cleared, at a device select]
    - [the bias is cleared, at a mode set]
    # C rules.
    - [a bank select is ignored, with mux 3]
    - [the blink restarts, at a blink command]
    - [a data byte restarts the scan, while the display is off]
    - [the scan stands still during data, while the display is off]
    - [SYNC is not pulled, while the display is off]
    - [SYNC is not heard, while the display is off]

bl55072a:
  conditions:
    setting:
      while the display is off: "!enable"
      under all on: all_on
      under all off: all_off
      with frame inversion: by_frame
      at frame rate 3: rate == 3
      at power 0: power == 0
      after a software reset: was_reset
      at 1/2 bias: bias2
      while it blinks: blink != 0
      in the dark half of a blink: blink != 0 && blinked
      on the external clock: outside
    history:
      after a read: after_read
      after a DISCTL: last_command[6:5] == 2'b01
      after a MODESET: last_command[6:5] == 2'b10
      after a BLKCTL: last_command[6:3] == 4'b1110
      after an APCTL: last_command[6:2] == 5'b11111
    transfer:
      during a read: port.state == 4
    event:
      at an ADSET: run_command && held[6:5] == 2'b00
      at a DISCTL: run_command && held[6:5] == 2'b01
      at a MODESET: run_command && held[6:5] == 2'b10
      at an ICSET: run_command && held[6:3] == 4'b1101
      at a BLKCTL: run_command && held[6:3] == 4'b1110
      at an APCTL: run_command && held[6:2] == 5'b11111
      at a read: fetch
  declarations: |
    reg was_reset;
    always @(posedge CLK) was_reset <= !RESET && (was_reset || run_command && restarts);
  faults:
    - [setting history, data is lost, "ram[{1'b0, x}] <= «rx[3:0]»", "ram[{1'b0, x}]"]
    - [setting history, the pointer does not wrap, "x == SIZE - 6'd1", "0"]
    - [setting history, an ADSET is ignored, "target < SIZE ? target : 6'd0", "x"]
    - [setting history, A5 is ignored, "{«x5», held[4:0]}", "1'b0"]
    - [setting history, a DISCTL is ignored, "{held[4:3], held[2], held[1:0]}", "{rate, by_frame, power}"]
    - [setting history, the bias bit is ignored, "<= «held[3:2]»", "{held[3], bias2}"]
    - [setting history, a BLKCTL is ignored, "blink <= «held[2:0]»", "blink"]
    - [setting history, a software reset spares the frame rate, "«»set_defaults;           // Free", "spared <= rate;",
      "reg [1:0] spared = 0; always @(posedge CLK) if (spared != 0) {rate, spared} <= {spared, 2'd0};"]
    - [setting history, RAM reads as zeros, "source == FROM_RAM ? «{ram[{pair, 1'b0}], ram[{pair, 1'b1}]}»", "8'd0"]
    - [setting history, a register reads as zeros, "FROM_SECOND ? «second»", "8'd0"]
    - [setting history, the pointer is cleared by a STOP, "«»if (OSCIN) silence", "if (port.stop) x <= 0;"]
    - [event, the pointer is cleared, "«»if (OSCIN) silence", "x <= 0;"]
    - [event, the display is switched on, "«»if (OSCIN) silence", "enable <= 1;"]
    - [event, the blink is ended, "«»if (OSCIN) silence", "blink <= 0;"]
    - [event, all on is ended, "«»if (OSCIN) silence", "all_on <= 0;"]
    - [event, the frame rate is cleared, "«»if (OSCIN) silence", "rate <= 0;"]
    - [event, the blink restarts, "«»if (RESET) {blink_time", "blink_time <= 0;"]
    - [event, the scan restarts, "«»if (RESET) {blink_time", "{elapsed, slot, second_half} <= 0;"]
    - [setting, a data byte restarts the scan, "«»if (RESET) {blink_time", "if (run_data) {elapsed, slot, second_half} <= 0;"]
    - [setting, the scan stands still during a read, "if («tick») begin", "tick && port.state != 4"]
    - [transfer foreign, the scan stands still, "if («tick») begin", "0"]
    - [transfer foreign, the glass is blank, "«!all_off» && (all_on", "0"]
  lawful:
    # The command's own effect comes last, and wins.
    - [the pointer is cleared, at an ADSET, at a read]
    - [the display is switched on, at a MODESET]
    - [the blink is ended, at a BLKCTL]
    - [all on is ended, at an APCTL]
    - [the frame rate is cleared, at a DISCTL]
    # C rules.
    - [the blink restarts, at a BLKCTL]
    - [a data byte restarts the scan, while the display is off, under all off, in the dark half of a blink]
    - [the scan stands still during a read, while the display is off, under all off, in the dark half of a blink]
    - [RAM reads as zeros, after a read]
    - [a register reads as zeros, after a read]
