# These bugs were model-written from the rules alone. They are used only to measure `--quick`, and must never guide its
# choice of vectors. Rows are as in bugs.yaml.
bugs:
  bus.frame:
    - [held-out/bl55066, a pointer load is always the last command, "«RX[7]» ? COMMAND : DATA", "RX[7] && RX[6]"]
    - [held-out/bl55080, C is taken from the byte before, "«RX[7]» ? COMMAND : DATA", "HELD[7]"]
  bus.command-ack:
    - [held-out/bl55066, pointer loads from 10 up get no ACK, "PART == 66 && «rx[5]»", "rx[5] || rx[4]"]
    - [held-out/bl55076, a bank select with input bank 1 gets no ACK, "CASCADES && «!rx[2]»", "!rx[1]"]
    - [held-out/bl55072a, the undefined opcodes 78 to 7B are decoded as 74 to 77, "rx[6:2] != «5'b11110»", "5'b11101"]
  bus.foreign:
    - [held-out/bl55076, the SA0 bit is left out of the address match, "RX[7:1] == ADDRESS", "RX[7:2] == ADDRESS[6:1]"]
    - [held-out/asic, the byte after a foreign address is tried as an address, "addressed ? CMD : «IDLE»", "ADDR"]
    - [held-out/bl55080, the top address bit is not compared, "RX[7:1] == ADDRESS", "RX[6:1] == ADDRESS[5:0]"]
  bus.commit:
    - [held-out/asic, the ACK of a command lasts only until SCL rises, "= {«ack», 1'b0}", "ack && !(scl && state == CMD)"]
  bus.abort:
    - [held-out/bl55077, a repeated START does not clear the bit count, "count   <= «4'h0»", "start && state != IDLE ? count : 4'h0"]
    - [held-out/asic, STOP does not end the transfer, "closed <= «opened»", "closed"]
    - [held-out/bl55080, a START is ignored during a read, "marker && !sda", "marker && !sda && state != READ"]
  bus.open-drain:
    - [held-out/asic, a refused data byte drives SDA high, "{ack, 1'b0}", "{ack || (bits[3] && state == DATA), !ack}"]
  bus.bit:
    - [held-out/bl55066, the fall of SCL after a repeated START is taken as a bit, "sampled <= «0»;", "start && state != IDLE"]
  bus.speed:
    - [held-out/bl55072a, START and STOP need more than 600 ns, "confirm <= «CONFIRM»", "4'd10"]
  bus.hold:
    - [held-out/bl55076, the hold time on SDA is under 300 ns, "confirm <= «CONFIRM»", "4'd2"]
  bus.spike:
    - [held-out/bl55076, the SCL filter is one clock short, "scl_age >= GLITCH", "scl_age >= GLITCH - 2'd1"]
    - [held-out/bl55080, the SDA filter is bypassed, "sda_age >= GLITCH", "1'b1"]
  drive.levels:
    - [held-out/bl55076, static mode follows the bias bit, "bias2 || top_slot == 0", "bias2"]
    - [held-out/bl55072a, dark segments keep their third-bias level at half bias, "!TALL && bias2 ? «3'd3» : 3'd2", "3'd2"]
    - [held-out/bl55080, idle COMs sit at half the drive voltage, "TALL || bias2 ? «3'd3» : 3'd4", "3'd2"]
  drive.inversion:
    - [held-out/asic, the second half of a slot is not inverted on COM pins, "{39{polarity}}", "{4'd0, {35{polarity}}}"]
    - [held-out/bl55072a, the frame polarity flips with every slot, "if («second_half && slot == 0») odd_frame", "second_half"]
    - [held-out/bl55080, the inversion bit has the wrong sense, "«by_frame» ? odd_frame", "!by_frame"]
  drive.off:
    - [held-out/asic, only the SEG pins go to rest, "{39{!display}}", "{4'd0, {35{!display}}}"]
    - [held-out/bl55072a, the COM pins rest on the other rail while the display is off, "level(p[2:0] == slot ? 3'd0 : com_rest)", "enable ? level(p[2:0] == slot ? 3'd0 : com_rest) : 3'd0"]
  drive.write:
    - [held-out/bl55077, a data byte restarts the half-slot, "«»if (RESET) {elapsed, slot,", "if (run_data) elapsed <= 0;"]
    - [held-out/bl55080, the scan reads zeros while data is coming in, "ram[TALL ? {column, slot[2]} : {1'b0, column}][~slot[1:0]]", "!ho_writing && ram[{column, slot[2]}][~slot[1:0]]", "reg ho_writing; always @(posedge CLK) ho_writing <= !RESET && !ended && (ho_writing || run_data);"]
  drive.defined:
    - [held-out/asic, the V1 switch is not gated by the rail select, "enable & «~rail» & ~upper", "{39{1'b1}}"]
    - [held-out/asic, the switches stay open throughout sleep, "halt ? «display» : count", "display || asleep"]
  pcf.reset:
    - [held-out/bl55077, power-on gives static mode, "top_slot <= «2'b11»", "2'b00"]
    - [held-out/asic, power-on does not clear blink, "{alternate, blink, input_bank, output_bank} <= «5'd0»", "{1'b0, blink, 2'd0}"]
  pcf.write-only:
    - [held-out/bl55077, a read address gets an ACK, "(READABLE || !RX[0])", "1'b1"]
    - [held-out/asic, a read address gets no ACK but the bytes after it are obeyed, "«addressed» ? CMD : IDLE", "rx[7:1] == ADDRESS"]
  pcf.commands:
    - [held-out/bl55076, only the selected chip takes a blink command, "{held[2], held[1:0]}", "mine ? held[2:0] : {swap, blink}"]
    - [held-out/bl55077, only the selected chip takes a pointer load, "held[5:0] > LAST ? LAST : held[5:0]", "!mine ? x : held[5:0] > LAST ? LAST : held[5:0]"]
  pcf.fill:
    - [held-out/bl55076, a ninth bit is stored at mux 3, "«»if (x + span > LAST)", "if (top_slot == 2) store(4'd8);"]
    - [held-out/asic, the two rows are swapped at mux 2, "{2{rx[0], rx[1]}}", "{2{rx[1], rx[0]}}"]
  pcf.bank:
    - [held-out/bl55076, the input bank also applies at mux 3 and 4, "banked && bank_in", "bank_in"]
    - [held-out/bl55077, the input and output bank bits are swapped, "{held[1], held[0]}", "{held[0], held[1]}"]
    - [held-out/bl55066, static mode always shows bank 0, "«banked» && (bank_out", "top_slot == 1"]
  pcf.advance:
    - [held-out/bl55076, a pointer load clears the subaddress, "«»casez (held[6:0])", "if (!held[6]) chip <= 0;"]
    - [held-out/bl55077, a wrap inside a byte leaves the pointer at 0, "x + span - SEGS[5:0]", "6'd0"]
    - [held-out/bl55066, the pointer wraps one column early, "x + span > LAST", "x + span >= LAST"]
    - [held-out/bl55076, columns past the wrap are stored by the first chip, "(beyond ? next_mine : mine)", "mine"]
  pcf.data-ack:
    - [held-out/bl55076, a byte that ends on the last column counts as spanning, "x + span - 6'd1 > LAST", "x + span > LAST"]
    - [held-out/bl55077, the first of two chips acknowledges a spanning byte, "spills ? next_mine : mine", "mine"]
  pcf.frame:
    - [held-out/bl55076, the power-saving frame is too long at mux 3, "11'd80", "11'd90"]
    - [held-out/asic, every half-slot is one tick too long, "ticks - 11'd1", "ticks"]
  pcf.spare-com:
    - [held-out/bl55076, COM3 follows COM2 at mux 3, "pin == 3 ? «2'd1»", "2'd2"]
    - [held-out/asic, COM2 and COM3 are swapped at mux 2, "slot[0] ? 4'b1010 : 4'b0101", "slot[0] ? 4'b0110 : 4'b1001"]
  pcf.off:
    - [held-out/bl55076, alternate blinking overrides display off, "«!enable» || (blinked", "!enable && !(blink != 0 && swapping)"]
  pcf.blink:
    - [held-out/bl55076, the alternate bit stops blinking at mux 3 and 4, "swap && banked", "swap"]
    - [held-out/asic, the slowest and fastest blink rates are swapped, "{frame_d[6:4], 1'b0}", "{frame_d[4], frame_d[5], frame_d[6], 1'b0}"]
    - [held-out/bl55066, alternate blinking does nothing when bank 1 is shown, "bank_out ^ (blinked && swapping)", "bank_out | (blinked && swapping)"]
  pcf.sleep:
    - [held-out/bl55077, a prompt STOP overtakes the sleep command, "waited == 3 || «marker» ||", "start"]
    - [held-out/bl55077, only a sleep command wakes the chip, "{drowsy, asleep} <= «0»;", "held[6:3] == 4'b1101 ? 2'b00 : 2'b11"]
    - [held-out/asic, the sleep bit is read from bit 0, "sleep <= «rx[2]»", "rx[0]"]
    - [held-out/asic, waking leaves the sleep request set, "if («asleep») sleep <= 1'b0", "1'b0"]
  pcf.sync:
    - [held-out/bl55076, a jump keeps the half of the slot, "{2'd0, «1'b0», 11'd1}", "second_half"]
    - [held-out/bl55077, SYNC is pulled in both halves of the last slot, "slot == 0 && «!second_half» && elapsed", "1'b1"]
    - [held-out/bl55077, a pull on SYNC is heard only in the first half of a slot, "!SYNC_IN && «!sync_time»", "!sync_time && !second_half"]
  bu.reset:
    - [held-out/bl55072a, power-on gives power mode 0, "{«2'd2», TALL}", "2'd0"]
  bu.soft-reset:
    - [held-out/bl55072a, a software reset keeps the blink setting, "«»// Free: the clock choice", "blink <= blink;"]
    - [held-out/bl55080, the D bit still acts in a software reset, "«»// Free: the clock choice", "enable <= held[0];"]
  bu.fill:
    - [held-out/bl55072a, the pointer wraps one column late, "x == SIZE - 6'd1", "x == SIZE"]
    - [held-out/bl55080, the pointer stops at the last column, "x == SIZE - 6'd1 ? «6'd0»", "x"]
    - [held-out/bl55080, the two halves of a byte are swapped, "<= «held[7:0]»", "{held[3:0], held[7:4]}"]
  bu.nibble:
    - [held-out/bl55072a, a group is stored on the rise of its last clock, "«bit_done» && state == DATA && count[1:0] == 3", "ho_rose", "reg ho_rose; always @(posedge CLK) ho_rose <= scl && !scl_was;"]
  bu.pointer-range:
    - [held-out/bl55072a, an address out of range leaves the pointer alone, "target < SIZE ? target : «6'd0»", "x"]
    - [held-out/bl55080, an address out of range gives the last column, "target < SIZE ? target : «6'd0»", "SIZE - 6'd1"]
  bu.pointer-msb:
    - [held-out/bl55072a, A5 reaches the pointer at once, "«»casez (held[6:0])\n                7'b00?????", "if (held[6:3] == 4'b1101) x[5] <= held[2];"]
  bu.read:
    - [held-out/bl55072a, a NACK does not end the read, "«»if (RESET) {state, count,", "if (BYTE_OVER && state == READ && sample) {state, PULL} <= {READ, !TX[7]};"]
    - [held-out/bl55080, a read moves the pointer by two, "TALL ? 6'd1 : 6'd2", "6'd2"]
  bu.register-select:
    - [held-out/bl55072a, an ADSET to RAM does not undo a register select, "source <= «FROM_RAM»;\n            x <= target", "source"]
  bu.registers:
    - [held-out/bl55072a, the all-on and all-off bits are read swapped, "{rate, power, by_frame, enable, all_on, all_off}", "{rate, power, by_frame, enable, all_off, all_on}"]
  bu.frame:
    - [held-out/bl55080, the slowest frame rate is that of BL55072A, "7'd38", "7'd35"]
  bu.clock:
    - [held-out/bl55072a, the clock bit is stored but the scan ignores it, "«on_outside» ? OSCIN : own_tick", "1'b0"]
  bu.priority:
    - [held-out/bl55080, all-on beats all-off, "«!all_off» && (all_on", "!all_off || all_on"]
  bu.blink:
    - [held-out/bl55072a, the 5 s blink takes 4 s, "17'd115200", "17'd92160"]
