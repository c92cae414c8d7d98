# Seeded bugs, for seeded_bugs.hpp. A row is [clone, what is wrong, expression, its replacement].
# The expression must occur once in the sources of that clone in examples/clones. Where it would
# not, give some text around it and mark the expression «like this». An empty «» marks
# a place for a statement. A fifth item declares what the replacement needs.
bugs:
  bus.frame:
    - [bl55076, data never follows a command, "RX[7] ? COMMAND : DATA", "COMMAND"]
    - [bl55072a, only one command to a transfer, "RX[7] ? COMMAND : DATA", "DATA"]
    - [bl55080, a data byte with bit 7 set is a command, "RX, «state == DATA», 2'd0", "state == DATA && !RX[7]"]
  bus.bit:
    - [bl55076, SDA is sampled as SCL falls, "{shift, sample}", "{shift, sda}"]
    - [bl55072a, the rise before START or STOP counts as an eighth bit, "«»if (RESET) {state", "if (marker && state == COMMAND && count == 7) {HELD, held_is_data, waited, waiting} <= {RX, 4'b0111};"]
  bus.commit:
    - [bl55076, the last byte waits for STOP, "waited == 3", "0"]
    - [bl55080, the last byte waits for STOP, "waited == 3", "0"]
    - [bl55077, the ACK ends as the ninth clock rises, "SDA = «pull» ?", "pull && !(port.scl && port.count == 8)"]
    - [bl55072a, the ACK starts after the ninth clock has risen, "SDA = «pull» ?", "pull && (port.scl || port.count != 8)"]
    - [bl55076, the ACK lasts into the next bit, "SDA = «pull» ?", "pull || lingers",
      "reg lingers; always @(posedge CLK) if (RESET || port.bit_done) lingers <= pull && !RESET;"]
    - [bl55077, SDA is held low for ever, "FETCH && !TX[7]", "PULL"]
  bus.abort:
    - [bl55076, START works only between bytes, "marker && !sda", "marker && !sda && (count == 0 || state == IDLE)"]
    - [bl55080, START is missed after six bits, "marker && !sda", "marker && !sda && count != 6"]
    - [bl55076, STOP works only between bytes, "marker && sda", "marker && sda && count == 0"]
    - [bl55072a, STOP works only between bytes, "marker && sda", "marker && sda && count == 0"]
    - [bl55077, a repeated START is ignored, "marker && !sda", "marker && !sda && state == IDLE"]
    - [bl55076, clocks after STOP are taken for an address, "start ? ADDR : IDLE", "ADDR"]
    - [bl55072a, clocks after STOP are taken for an address, "start ? ADDR : IDLE", "ADDR"]
    - [bl55076, the bit count survives START, "count   <= «4'h0»", "state == IDLE ? 4'h0 : count"]
    - [bl55080, an unfinished byte is stored, "run && held_is_data", "run && held_is_data || TORN"]
    - [bl55076, an unfinished byte is stored, "run && held_is_data", "run && held_is_data || TORN"]
    - [bl55072a, STOP is ignored after a command with C=1, "marker && sda", "marker && sda && state != COMMAND"]
  bus.foreign:
    - [bl55076, SA0 is ignored, "RX[7:1] == ADDRESS", "RX[7:2] == ADDRESS[6:1]"]
    - [bl55072a, the top address bit is ignored, "RX[7:1] == ADDRESS", "RX[6:1] == ADDRESS[5:0]"]
    - [bl55077, address bit 3 is ignored, "RX[7:1] == ADDRESS", "(RX[7:1] | 7'h08) == (ADDRESS | 7'h08)"]
    - [bl55076, a foreign transfer's data is taken for an address, "!for_us ? «IDLE»", "ADDR"]
    - [bl55080, a foreign transfer's data is taken for an address, "!for_us ? «IDLE»", "ADDR"]
  bus.command-ack:
    - [bl55076, the address gets no ACK, "{2{for_us}}", "{1'b0, for_us}"]
    - [bl55077, one mode set gets no ACK, "{COMMAND_OK, COMMAND_OK}", "{COMMAND_OK && RX != 8'hD7 && RX != 8'h57, COMMAND_OK}"]
    - [bl55080, a software reset gets no ACK, "{COMMAND_OK, COMMAND_OK}", "{COMMAND_OK && RX[6:1] != 6'b111001, COMMAND_OK}"]
  bus.spike:
    - [bl55072a, SCL has no filter, "scl_age >= GLITCH", "1"]
    - [bl55072a, SDA has no filter, "sda_age >= GLITCH", "1"]
    - [bl55077, SCL has no filter, "scl_age >= GLITCH", "1"]
    - [bl55076, SCL's filter passes 100 ns, "scl_age >= GLITCH", "scl_age >= 1"]
  bus.hold:
    - [bl55076, SDA moving before SCL falls is START or STOP, "confirm <= «CONFIRM»", "4'd2"]
    - [bl55076, set-up must be 330 ns, "{«sda», 1'b1}", "history[3]",
      &history "reg [3:0] history; always @(posedge CLK) history <= {history[2:0], sda};"]
    - [bl55072a, set-up must be 250 ns, "{«sda», 1'b1}", "history[2]", *history]
  bus.speed:
    - [bl55072a, a START must last for 1 us, "confirm <= «CONFIRM»", "4'd12"]
    - [bl55076, SCL is held low for ever, "stretch - 3'd1", "stretch"]
    - [bl55076-own-oscillator, SCL must be low for 12 us, "scl_age >= GLITCH", "scl_age >= GLITCH && (scl || low > 144)",
      "reg [15:0] low; always @(posedge CLK) low <= scl ? 0 : low + {15'd0, !(&low)};"]
  pcf.reset:
    - [bl55076, the multiplex rate starts at 1, "top_slot <= «2'b11»", "2'b00"]
    - [bl55077, the multiplex rate starts at 1, "top_slot <= «2'b11»", "2'b00"]
    - [bl55076, the pointer starts at 2, "bank_in, bank_out} <= «0»", "16'h0800"]
    - [bl55076, the subaddress starts at 1, "bank_in, bank_out} <= «0»", "16'h0080"]
    - [bl55076, it starts blinking, "bank_in, bank_out} <= «0»", "16'h0020"]
    - [bl55076, the display starts on, "bank_in, bank_out} <= «0»", "16'h0010"]
    - [bl55076, the input bank starts at 1, "bank_in, bank_out} <= «0»", "16'h0002"]
    - [bl55076, the output bank starts at 1, "bank_in, bank_out} <= «0»", "16'h0001"]
  pcf.write-only:
    - [bl55076, the read address gets an ACK, ".READABLE(«1'b0»)", "1'b1"]
  pcf.commands:
    - [bl55076, only the selected chip sets its mode, "{held[4:2], held[1:0] - 2'd1}", "mine ? {held[4:2], held[1:0] - 2'd1} : {saving, enable, bias2, top_slot}"]
    - [bl55077, only the selected chip loads its pointer, "held[5:0] > LAST ? LAST : held[5:0]", "!mine ? x : held[5:0] > LAST ? LAST : held[5:0]"]
    - [bl55076, only the selected chip takes a blink command, "{held[2], held[1:0]}", "mine ? held[2:0] : {swap, blink}"]
    - [bl55076, only the selected chip takes a bank select, "{held[1], held[0]}", "mine ? held[1:0] : {bank_in, bank_out}"]
  pcf.fill:
    - [bl55076, the lowest bit comes first, "~nth[2:0]", "nth[2:0]"]
    - [bl55077, the highest row comes first, "nth % depth", "depth - 1 - nth % depth"]
    - [bl55076, mux 3 overwrites row 2 of the third column, "«»if (x + span > LAST)", "if (top_slot == 2 && mine && !spills) ram[2][x + 2] <= 0;"]
    - [bl55076, mux 3 steps two columns, "top_slot == 2 ? «6'd3»", "6'd2"]
    - [bl55076, mux 2 clears the rows outside the mode, "«»beyond = column", "if (top_slot == 1 && mine && !bank_in) ram[row + 2][column] <= 0;"]
    - [bl55076, one RAM cell is stuck, "ram[slot | {upper, 1'b0}][p]", "ram[slot | {upper, 1'b0}][p] || (p == 29 && slot == 3)"]
  pcf.bank:
    - [bl55076, the input bank is ignored, "banked && bank_in", "1'b0"]
    - [bl55077, the output bank is ignored, "(«bank_out» ^", "1'b0"]
    - [bl55076, the two banks' bits are exchanged, "{held[1], held[0]}", "{held[0], held[1]}"]
    - [bl55076, the input bank acts with mux 3 and 4, "banked && bank_in", "bank_in"]
    - [bl55076, the output bank acts with mux 3 and 4, "upper    = «banked»", "1'b1"]
    - [bl55076, there are no banks with mux 2, "top_slot < 2", "top_slot < 1"]
  pcf.advance:
    - [bl55076, the subaddress does not step at the wrap, "{chip, x} <= {«next»,", "chip"]
    - [bl55076, the wrap in mid-byte restarts at column 0, "x + span - SEGS[5:0]", "6'd0"]
    - [bl55077, the part of a byte past the wrap is lost, "beyond ? «next_mine»", "1'b0"]
    - [bl55076, another chip's data is stored, "(beyond ? next_mine : mine)", "1'b1"]
    - [bl55076, the pointer rests while another chip is selected, "else x <= «x + span»", "mine ? x + span : x"]
    - [bl55076, STOP spoils the pointer, "else if («torn»)", "ended"]
    - [bl55076, a pointer load clears the subaddress, "«»casez", "if (!held[6]) chip <= 0;"]
    - [bl55077, STOP clears the subaddress, "«»sync_was <=", "if (ended) chip <= 0;"]
  pcf.data-ack:
    - [bl55076, every chip acknowledges data, "spills ? next_mine : mine", "1'b1"]
    - [bl55076, the chip with the first column acknowledges, "spills ? next_mine : mine", "mine"]
    - [bl55077, both chips acknowledge a split byte, "spills ? next_mine : mine", "mine || spills && next_mine"]
    - [bl55076, a chip that gave no ACK stops following, "{DATA_OK, «1'b1»}", "DATA_OK"]
  pcf.sleep:
    - [bl55077, it never sleeps, "drowsy <= «held[2]»", "1'b0"]
    - [bl55077, it never wakes, "asleep} <= «0»;                // Free", "2'b01"]
    - [bl55077, sleep cuts the transfer short, "ended && drowsy", "drowsy && held[6:2] == 5'b11011"]
  pcf.frame:
    - [bl55076, a frame of mux 4 is eight ticks too long, "11'd360", "11'd361"]
    - [bl55076, a frame of mux 3 is six ticks short, "11'd480", "11'd479"]
    - [bl55077, a static power-saving frame is twice as long, "11'd240", "11'd480"]
    - [bl55076, power saving does not shorten the frame, "(«saving» ? saving_half", "1'b0"]
    - [bl55076-own-oscillator, the oscillator does not slow, "«saving» ? DIVIDE_SAVING", "1'b0"]
    - [bl55076-own-oscillator, the oscillator runs at 333 kHz, "DIVIDE_SAVING : «DIVIDE»", "10'd36"]
  pcf.blink:
    - [bl55076, 2 Hz is 4 Hz, "frames[4:2]", "frames[3:1]"]
    - [bl55076, 1 Hz is 2 Hz, "frames[5:3]", "frames[4:2]"]
    - [bl55077, 0.5 Hz is 1 Hz, "frames[6:4]", "frames[5:3]"]
    - [bl55076, it never blinks, "blink != 0 && eighth < 3", "1'b0"]
    - [bl55076, alternate blanks instead of swapping, "swap && banked", "1'b0"]
    - [bl55076, alternate with mux 3 or 4 does not blank, "swap && banked", "swap"]
  pcf.spare-com:
    - [bl55076, COM3 copies COM2 with mux 3, "pin == 3 ? «2'd1»", "2'd2"]
    - [bl55076, COM2 and COM3 are exchanged with mux 2, "pin & 2'd1", "{1'b0, pin[0] ^ pin[1]}"]
    - [bl55077, only COM0 is driven with mux 1, "top_slot == 0 ? «2'd0» : pin", "pin"]
  pcf.off:
    - [bl55076, the display cannot be turned off, "dark     = «!enable»", "1'b0"]
  pcf.sync:
    - [bl55076, SYNC is never pulled, "sync_time && enable", "1'b0"]
    - [bl55076, SYNC marks every slot, "sync_time && enable", "!second_half && elapsed < 3 && enable"]
    - [bl55077, SYNC marks the middle of the slot, "sync_time && enable", "slot == 0 && second_half && elapsed < 3 && enable"]
    - [bl55076, SYNC marks the first slot, "sync_time && enable", "slot == top_slot && !second_half && elapsed < 3 && enable"]
    - [bl55076, SYNC lasts for one clock, "sync_time && enable", "sync_time && enable && repaint"]
    - [bl55076, SYNC is not heard, "sync_was && !SYNC_IN", "1'b0"]
    - [bl55077, it jumps to its first slot, "<= {«2'd0», 1'b0, 11'd1}", "top_slot"]
  bu.reset:
    - [bl55072a, power starts at 0, "{«2'd2», TALL}", "RESET ? 2'd0 : 2'd2"]
    - [bl55072a, the pointer starts at 2, "21'd0", "RESET ? 21'h010000 : 21'd0"]
    - [bl55080, the pointer starts at 2, "21'd0", "RESET ? 21'h010000 : 21'd0"]
    - [bl55080, the frame rate starts at 1, "21'd0", "RESET ? 21'h000200 : 21'd0"]
    - [bl55080, the display starts on, "21'd0", "RESET ? 21'h000100 : 21'd0"]
    - [bl55072a, the pointer's top bit starts set, "21'd0", "RESET ? 21'h004000 : 21'd0"]
  bu.soft-reset:
    - [bl55072a, there is no software reset, "run_command && restarts", "1'b0"]
    - [bl55080, there is no software reset, "run_command && restarts", "1'b0"]
    - [bl55072a, it keeps the blink, "21'd0", "RESET ? 21'd0 : {7'd0, blink, 11'd0}"]
    - [bl55080, it keeps the pointer, "21'd0", "RESET ? 21'd0 : {x, 15'd0}"]
    - [bl55080, it keeps the frame rate, "21'd0", "RESET ? 21'd0 : {10'd0, rate, 9'd0}"]
    - [bl55080, it keeps all-on, "21'd0", "RESET ? 21'd0 : {14'd0, all_on, 6'd0}"]
    - [bl55080, it takes the byte's display bit, "21'd0", "RESET ? 21'd0 : {12'd0, held[0], 8'd0}"]
    - [bl55072a, it takes the byte's pointer bit, "21'd0", "RESET ? 21'd0 : {6'd0, held[2], 14'd0}"]
    - [bl55072a, it ends the transfer, "state <= «!COMMAND_OK» ?", "!COMMAND_OK || RX[6:3] == 4'b1101 && RX[1]"]
    - [bl55080, it clears the last column, "«»repaint <= run", "if (run_command && restarts) {ram[68], ram[69]} <= 0;"]
  bu.fill:
    - [bl55080, STOP clears the pointer, "«»repaint <= run", "if (ended) x <= 0;"]
    - [bl55072a, the first bit is row 3, "~slot[1:0]", "slot[1:0]"]
    - [bl55080, a column's halves are exchanged, "{column, «slot[2]»}", "!slot[2]"]
    - [bl55072a, the pointer wraps a column late, "x == SIZE - 6'd1", "x == SIZE"]
    - [bl55080, the pointer stops at the last column, "6'd1 ? «6'd0» : x + 6'd1", "x"]
    - [bl55080, the last column's byte gets no ACK, ".DATA_OK(«1'b1»)", "x != SIZE - 6'd1"]
  bu.nibble:
    - [bl55072a, an aborted byte loses its first column, "«»repaint <= run", "if (unused_torn && half) ram[x - 1] <= old;",
      &half "reg half; reg [3:0] old; always @(posedge CLK) if (nibble) {half, old} <= {port.count == 3, ram[x]}; else if (RESET || ended) half <= 0;"]
    - [bl55072a, an aborted byte does not step the pointer, "«»repaint <= run", "if (unused_torn && half) x <= x - 1;", *half]
    - [bl55072a, an unfinished column is stored, "else if («nibble» &&", "nibble || unused_torn"]
  bu.pointer-range:
    - [bl55072a, it loads the last column, "target < SIZE ? target : «6'd0»", "SIZE - 6'd1"]
    - [bl55080, it is ignored, "target < SIZE ? target : «6'd0»", "x"]
    - [bl55080, 3F is not out of range, "target < SIZE", "target < SIZE || target == 6'h3F"]
  bu.pointer-msb:
    - [bl55072a, it is ignored, "{«x5», held[4:0]}", "1'b0"]
    - [bl55072a, ICSET applies it at once, "«»repaint <= run", "if (run_command && held[6:1] ==? 6'b1101?0) x[5] <= held[2];"]
  bu.register-select:
    - [bl55072a, the two registers are exchanged, "source <= «target == SIZE» ?", "target != SIZE"]
    - [bl55072a, the second cannot be selected, "target == SIZE + 6'd1", "1'b0"]
    - [bl55072a, a register stays selected after an ADSET, "source <= «FROM_RAM»;\n            x <= target", "source"]
  bu.read:
    - [bl55072a, the read address gets no ACK, ".READABLE(«1'b1»)", "1'b0"]
    - [bl55072a, a byte's columns are exchanged, "{ram[{pair, 1'b0}], ram[{pair, 1'b1}]}", "{ram[{pair, 1'b1}], ram[{pair, 1'b0}]}"]
    - [bl55080, the pointer does not move, "else if («x < SIZE»)", "1'b0"]
    - [bl55080, it goes on sending after no ACK, "state == READ && sample", "1'b0"]
    - [bl55072a, a bit comes after its clock has risen, "SDA = «pull» ?", "pull && (port.scl || port.count == 8)"]
  bu.registers:
    - [bl55072a, the bias and clock bits are exchanged, "2'b11, «bias2», outside", "outside"]
    - [bl55072a, the blink code reads as 0, "1'b1, «blink»}", "3'd0"]
    - [bl55072a, all-on and all-off are exchanged, "{rate, power, by_frame, enable, all_on, all_off}", "{rate, power, by_frame, enable, all_off, all_on}"]
    - [bl55072a, the power bits are exchanged, "{rate, «power», by_frame, enable", "{power[0], power[1]}"]
  bu.frame:
    - [bl55072a, rate 1 is 5% fast, "7'd41", "7'd38"]
    - [bl55072a, rate 3 is 5% slow, "{«7'd54», 7'd45", "7'd57"]
    - [bl55080, rate 2 is 7% slow, "7'd30", "7'd32"]
    - [bl55080, every rate is below the datasheet's range, "elapsed + 7'd1 >= lengths[7*rate +: 7]", "elapsed + 7'd1 >= lengths[7*rate +: 7] * 3 / 2"]
  bu.clock:
    - [bl55072a, the external clock is never used, "outside && silence != 8'hFF", "1'b0"]
    - [bl55072a, the external clock is used whenever it runs, "outside && silence != 8'hFF", "silence != 8'hFF"]
    - [bl55072a, there is no way back to the oscillator, "held[0] == 1'b1", "held[0] || outside"]
  bu.priority:
    - [bl55072a, all-on beats all-off, "!all_off", "!all_off || all_on"]
    - [bl55080, all-on beats display off, "level = «!enable» ?", "!enable && !all_on"]
    - [bl55080, all-off is ignored, "!all_off", "1'b1"]
    - [bl55072a, all-on is ignored, "(«all_on» || (stored", "1'b0"]
    - [bl55072a, all-on spoils what is written, "<= «rx[3:0]»", "all_on ? 4'hF : rx[3:0]"]
  bu.blink:
    - [bl55072a, 2 s is 2.4 s, "17'd46080", "17'd55296"]
    - [bl55072a, 1 s is 0.8 s, "17'd23040", "17'd18432"]
    - [bl55072a, 0.5 s is 0.25 s, "«17'd11520»;", "17'd5760"]
    - [bl55072a, 3 s is 4 s, "17'd76800", "17'd92160"]
    - [bl55072a, 5 s is 4 s, "17'd115200", "17'd92160"]
    - [bl55072a, it never blinks, "blink != 0 && blinked", "1'b0"]
  drive.levels:
    - [bl55076, the bias bit is ignored, "bias2 || top_slot == 0", "top_slot == 0"]
    - [bl55077, mux 1 follows the bias bit, "bias2 || top_slot == 0", "bias2"]
    - [bl55076, 1/2 bias has BL55072A's segment level, "3'd6 : halves ? «3'd0»", "(top_slot == 0 ? 3'd0 : 3'd3)"]
    - [bl55072a, 1/2 bias has the PCF line's segment level, "!TALL && bias2 ? «3'd3»", "3'd0"]
    - [bl55080, resting COM pins are at the middle, "TALL || bias2 ? «3'd3»", "3'd2"]
  drive.inversion:
    - [bl55076, the polarity never changes, "second_half ? in_polarity_a : 3'd6 - in_polarity_a", "in_polarity_a"]
    - [bl55076, it inverts by frame, "«second_half» ? in_polarity_a", "frames[0]"]
    - [bl55077, one polarity lasts longer, "saving_half : «normal_half»", "second_half ? normal_half + 11'd20 : normal_half - 11'd20"]
    - [bl55072a, frame inversion is ignored, "by_frame ? odd_frame : second_half", "second_half"]
    - [bl55080, it always inverts by frame, "by_frame ? odd_frame : second_half", "odd_frame"]
    - [bl55080, frames do not alternate, "<= «!odd_frame»", "odd_frame"]
  drive.off:
    - [bl55072a, the SEG pins rest below the COM pins, "level(lit(p[5:0]) ? RAIL : seg_rest)", "enable ? level(lit(p[5:0]) ? RAIL : seg_rest) : seg_rest"]
    - [bl55076, the COM pins scan on while the display is off, "level(slot_of(p[1:0]) == slot ? 3'd0 : halves ? 3'd3 : 3'd4)",
      "enable ? level(slot_of(p[1:0]) == slot ? 3'd0 : halves ? 3'd3 : 3'd4) : p[1:0] == slot ? 3'd2 : 3'd0"]
  drive.write:
    - [bl55072a, the picture is inverted for a frame after a write, "(«stored» &&", "stored ^ (busy != 0)",
      "reg [3:0] busy; always @(posedge CLK) if (RESET) busy <= 0; else if (nibble && enable) busy <= 8; else if (tick && half_over && busy != 0) busy <= busy - 1;"]
    - [bl55080, each write starts the frame again, "«»if (RESET) {blink_time", "if (run_data) {slot, second_half, elapsed} <= 0;"]
  bus.open-drain:
    - [bl55080, the ones of read data are driven high, "«»repaint <= run", "drives_high <= port.state == 4 && port.count < 8 && !pull;",
      "reg drives_high = 0; assign SDA = drives_high && !pull ? 1'b1 : 1'bz;"]

# Other changes, lawful or not, that tests/run/verdict_test.cpp names one by one.
edits:
  - [bl55080, the scan stays on one slot, "slot <= «(slot - 3'd1) & TOP_SLOT»", "slot"]
  - [bl55077, a write is lost if a frame begins in that clock, "else if («run_data») begin",
    "run_data && !(repaint && elapsed == 0 && !second_half && slot == 0)"]
  - [bl55077, a row that is fetched as a byte ends is dark, "level(«ram[slot | {upper, 1'b0}][p]» ?",
    "ram[slot | {upper, 1'b0}][p] && !clash",
    "reg clash = 0; always @(posedge CLK) if (tick && half_over) clash <= byte_over && slot == 2;"]
  - [bl55076, an alternating blink never leaves bank 1, "banked && («bank_out ^ (blinked && swapping)»)",
    "bank_out | (blinked && swapping)"]
  - [bl55076, a command is lost if a frame begins in that clock, "else if («run_command») begin",
    "run_command && !(repaint && elapsed == 0 && !second_half && slot == 0)"]
  - [bl55072a-own-oscillator, a nibble is lost if a frame begins in that clock, "else if («nibble» && !TALL)",
    "nibble && !(tick && half_over && second_half && slot == 1)"]
  - [bl55080, a read gets the scan's word if a slot begins in that clock, "? «{ram[{pair, 1'b0}], ram[{pair, 1'b1}]}» :",
    "tick && half_over && second_half && slot == 5 ? 8'h00 : {ram[{pair, 1'b0}], ram[{pair, 1'b1}]}"]
  - [bl55080, RAM stores only zeros, "ram[{x, 1'b1}]} <= «held[7:0]»", "8'd0"]
  - [bl55080, SDA is pulled only while the clock is high, "assign SDA = «pull»", "pull && CLK"]
  - [bl55080, six flip-flops without a reset can lock the bus port, ".CLK(CLK), .RESET(«RESET»), .TICK(own_tick)",
    "RESET || stray == 6'd37", "reg [5:0] stray; always @(posedge CLK) if (stray != 6'd37) stray <= 0;"]
  - [bl55076, the COM pins rest for a tick between slots, "«»if (RESET) {elapsed, slot",
    "if (tick && half_over && !dark && top_slot != 0) rests <= 1; else if (tick && rests) {rests, repaint} <= 2'b01;",
    "reg rests = 0; always @(posedge CLK) if (rests) BP <= {4{level(halves ? 3'd3 : 3'd4)}};"]
  - [bl55080, a transfer ends after 256 bytes, "«»if (RESET) {state", "if (bytes == 256) state <= IDLE;",
    "reg [8:0] bytes; always @(posedge CLK) bytes <= RESET || state == IDLE ? 9'd0 : bytes + {8'd0, RUN_DATA};"]
  - [bl55077, one SEG has a wrong level in one mode, "[p] ? «3'd6» : halves", "p == 17 && top_slot == 2 && saving && !bias2 ? 3'd5 : 3'd6"]
  - [bl55072a, the edges of a blink fall inside a phase, "«»if (RESET) {blink_time",
    "if (tick && elapsed == 20) {blinked, repaint} <= {blink_time < period >> 2, 1'b1}; else blinked <= blinked;"]
  - [bl55077, all pins swing together in the dark half of a blink, "level = dark ? «3'd0»", "second_half ? 3'd6 : 3'd0"]
  - [bl55072a, blink counts the system clock, "blink_time <= «blink_time + 17'd1 >= period ? 17'd0 : blink_time + 17'd1»",
    "system_time[25:9]",
    "reg [25:0] system_time = 0; always @(posedge CLK) system_time <= system_time[25:9] >= period ? 26'd0 : system_time + 26'd1;"]
  - [bl55080, every other frame scans the COM pins the other way, "slot <= («slot - 3'd1») & TOP_SLOT",
    "odd_frame ^ (slot == 0) ? slot + 3'd1 : slot - 3'd1"]
  - [bl55080, every other frame leaves out half of the COM pins, "slot <= (slot - «3'd1») & TOP_SLOT",
    "odd_frame ^ (slot == 0) ? 3'd2 : 3'd1"]
  - [bl55076, the slowest blink is too fast in one mode, "frames[5:3] : «frames[6:4]»",
    "top_slot == 2 && bias2 && saving ? frames[5:3] : frames[6:4]"]
  - [bl55077, it sleeps only once, "ended && «drowsy»", "drowsy && !slept",
    "reg slept; always @(posedge CLK) slept <= !RESET && (slept || asleep);"]
  - [bl55077, any START wakes it, "«»sync_was <=", "if (port.start && asleep) {drowsy, asleep, enable} <= 3'b001;"]
  - [bl55072a, a general call gets an ACK, "= «RX[7:1] == ADDRESS» &&", "RX[7:1] == ADDRESS || RX == 0"]
  - [bl55080, a transfer times out after 30 ms, "«»if (RESET) {state", "if (scl_low_for == 384000) state <= IDLE;",
    "reg [23:0] scl_low_for; always @(posedge CLK) scl_low_for <= RESET || scl ? 24'd0 : scl_low_for + 24'd1;"]
  - [bl55076, the bank that is written is shown meanwhile, "(«bank_out» ^", "port.state == 3 ? bank_in : bank_out"]
  - [bl55080, the glass has DC until the first command, "«level(lit(p[5:0]) ? RAIL : seg_rest)»",
    "started ? level(lit(p[5:0]) ? RAIL : seg_rest) : 3'd0",
    "reg started; always @(posedge CLK) started <= !RESET && (started || run_command);"]
  - [bl55072a, the blink timer waits for one exact count, "blink_time + 17'd1 >= period", "blink_time + 17'd1 == period"]
  - [bl55072a, a new blink rate waits for the old period to end, "17'd1 >= «period»", "begun",
    "reg [16:0] begun; reg blinks; always @(posedge CLK) {blinks, begun} <= {blink != 0, blink_time == 0 || !blinks ? period : begun};"]
  - [bl55072a, the register selection has no reset, "{1'b0, «FROM_RAM»}", "source"]
  - [bl55072a, SCL must be high for 700 ns inside a byte, "scl_age >= GLITCH", "scl_age >= GLITCH && (scl || count != 3 || high > 8)",
    "reg [15:0] high; always @(posedge CLK) high <= SCL ? high + {15'd0, !(&high)} : 0;"]
  - [bl55076, alternate blinking overrides display off, "dark     = «!enable»", "!enable && !(blink != 0 && swapping)"]
  - [bl55076, it powers up with the slowest blink, "blink != 0 && eighth < 3", "blink_set ? blink != 0 && eighth < 3 : frames[6]",
    "reg blink_set; always @(posedge CLK) blink_set <= !RESET && (blink_set || run_command && held[6:3] == 4'b1110);"]
  - [bl55077, a data byte restarts the half-slot, "«»if (RESET) {elapsed, slot,", "if (run_data) elapsed <= 0;"]
  - [bl55072a, the bus is deaf for five ticks after the reset, ".CLK(CLK), .RESET(«RESET»), .TICK(own_tick)", "RESET || boot != 5",
    "reg [2:0] boot; always @(posedge CLK) boot <= RESET ? 3'd0 : boot + {2'd0, own_tick && boot != 5};"]
  - [bl55072a, frames do not alternate in the blank half of a blink, "odd_frame <= «!odd_frame»", "odd_frame ^ !(blink != 0 && blinked)"]
  - [bl55080, each frame starts one COM pin later, "level(p[2:0] == «slot» ?", "slot + turn",
    "reg [2:0] turn; always @(posedge CLK) turn <= RESET ? 3'd0 : turn + {2'd0, tick && half_over && second_half && slot == 0};"]
  - [bl55080, the glass is blank during a read, "«!all_off» && (all_on", "!all_off && port.state != 4"]
  - [bl55076, the bus port resets into its address state, "«»if (RESET) {state", "if (was_reset) state <= ADDR;",
    "reg was_reset; always @(posedge CLK) was_reset <= RESET;"]
  - [bl55076, a watchdog releases SDA after 20 ms, "assign SDA = «pull»", "pull && pulled_for < 240000",
    "reg [23:0] pulled_for; always @(posedge CLK) pulled_for <= RESET || !pull ? 24'd0 : pulled_for + 24'd1;"]
  - [bl55072a, a write restarts the blink, "«»if (RESET) {blink_time", "if (run_data) blink_time <= 0;"]
  - [bl55080, every 81st frame keeps its polarity, "odd_frame <= «!odd_frame»", "odd_frame ^ (frame_count != 80)",
    "reg [6:0] frame_count; always @(posedge CLK) if (RESET) frame_count <= 0; else if (tick && half_over && second_half && slot == 0) frame_count <= frame_count == 80 ? 7'd0 : frame_count + 7'd1;"]
  - [bl55072a, a blink overrides all off, "«!all_off» && (all_on", "!(all_off && blink == 0)"]
  - [bl55077, SCL has no filter in sleep, "scl_age >= GLITCH", "scl_age >= GLITCH || pcf_lcd.asleep"]
  - [bl55080, S and P count only between bytes, "scl && confirm == 1", "scl && confirm == 1 && (state == IDLE || count == 0)"]
  - [bl55076, SYNC rests while it blinks, "!(«sync_time && enable»)", "sync_time && enable && blink == 0"]
  - [bl55072a, A5 reaches the pointer at once, "«»if (RESET) {blink_time", "if (x5 && !x[5]) x[5] <= 1;"]
  - [bl55080, the polarity sticks while RAM is all zeros, "polarity_a ? in_polarity_a : RAIL - in_polarity_a",
    "polarity_a && any_set ? in_polarity_a : RAIL - in_polarity_a",
    "reg any_set; always @(posedge CLK) if (bu_lcd.BUG != 0 && repaint) begin any_set = 0; for (int at = 0; at < 70; at++) any_set = any_set || ram[at] != 0; end"]
  - [bl55076, a mode set restarts the blink, "«»if (RESET) {elapsed, slot,", "if (run_command && held[6:5] == 2'b10) frames <= 0;"]
  - [bl55072a, reads give zeros in the dark half of a blink, "source == FROM_RAM ? «{ram[{pair, 1'b0}], ram[{pair, 1'b1}]}»",
    "blink != 0 && blinked ? 8'd0 : {ram[{pair, 1'b0}], ram[{pair, 1'b1}]}"]
  - [bl55077, SEG0 is lit for 20 ticks of each half-slot in static mode, "«»if (RESET) {elapsed, slot,",
    "if (top_slot == 0 && !dark && elapsed == 10) S[2:0] <= 3'd6 - BP[2:0]; if (elapsed == 30) repaint <= 1;"]
  - [bl55076, SYNC lasts for 40 ticks, "elapsed < «3»;", "40"]
  - [bl55076, SYNC lasts for one clock with mux 2, "!(«sync_time && enable»)", "sync_time && enable && (repaint || top_slot != 1)"]

# Bugs that break a second rule in the plainest traffic too, so that the verdict names that one.
seen as:
  data never follows a command: pcf.data-ack
  a data byte with bit 7 set is a command: bu.read
  SDA is sampled as SCL falls: bus.hold
  the ACK ends as the ninth clock rises: bus.command-ack
  the ACK starts after the ninth clock has risen: bus.command-ack
  a pointer load clears the subaddress: pcf.data-ack
  STOP clears the subaddress: pcf.data-ack
  it ends the transfer: bus.commit
  a static power-saving frame is twice as long: pcf.sync
  alternate blanks instead of swapping: pcf.frame
  the oscillator does not slow: pcf.sync
  the two registers are exchanged: bu.registers
  the second cannot be selected: bu.registers

# B and R rules that no bug above can stand for.
unseen:
  drive.defined: a number cannot be a short or float, so its bugs are in examples/asic
  bu.evr: levels are twelfths of the upper rail, so the pins do not show where that rail is
