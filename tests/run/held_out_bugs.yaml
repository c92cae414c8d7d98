# These bugs were model-written from the rules alone. They are used only to measure `--quick`, and must never guide its
# choice of vectors. Rows are as in bugs.yaml.
bugs:
  bus.frame:
    - [held-out/asic, C is read from bit 6, "«rx[7]» ? CMD : DATA", "rx[6]"]
  bus.command-ack:
    - [held-out/bl55080, APCTL is taken for undefined, "rx[6:2] != 5'b11111", "rx[6:3] != 4'b1111"]
    - [held-out/bl55077, the SA0 strap is ignored, "CASCADES && SA0", "1'b0"]
    - [held-out/bl55066, it has the address of BL55076, "{«BASE», CASCADES", "6'h1C"]
  bus.foreign:
    - [held-out/bl55076, the top address bit is not compared, "RX[7:1] == ADDRESS", "RX[6:1] == ADDRESS[5:0]"]
    - [held-out/bl55080, it still listens after a foreign address, "!for_us ? «IDLE» :", "ADDR"]
    - [held-out/asic, it answers at 39 too, "rx[7:1] == ADDRESS", "rx[7:2] == ADDRESS[6:1]"]
  bus.abort:
    - [held-out/bl55076, only STOP clears the bit count, "count   <= «4'h0»", "stop ? 4'h0 : count"]
    - [held-out/bl55077, an address is expected after STOP, "start ? ADDR : IDLE", "ADDR"]
    - [held-out/asic, a repeated START is missed, "start_req <= «!start_ack»", "busy ? start_req : !start_ack"]
  bus.open-drain:
    - [held-out/asic, a NACK is driven high, "{ack, 1'b0}", "{bits[3], !ack}"]
  bus.hold:
    - [held-out/bl55076, the SDA hold window is too short, "confirm <= «CONFIRM»", "4'd2"]
  bus.spike:
    - [held-out/bl55076, the SDA filter is a clock short, "sda_age >= GLITCH", "sda_age >= GLITCH - 2'd1"]
    - [held-out/bl55080, the SCL filter is bypassed, "scl_age >= GLITCH", "1'b1"]
  drive.levels:
    - [held-out/bl55076, static mode follows the bias bit, "bias2 || top_slot == 0", "bias2"]
    - [held-out/bl55066, resting COMs ignore half bias, "halves ? 3'd3 : 3'd4", "3'd4"]
    - [held-out/bl55072a, dark segments use the PCF level at half bias, "!TALL && bias2 ? «3'd3»", "3'd0"]
    - [held-out/bl55080, only four of eight slots are scanned, "(slot - 3'd1) & «TOP_SLOT»", "3'd3"]
    - [held-out/bl55080, dark segments are one tap off, "bias2 ? 3'd3 : «3'd2»", "3'd1"]
  drive.inversion:
    - [held-out/bl55072a, frame polarity flips every slot, "second_half && slot == 0", "second_half"]
  drive.off:
    - [held-out/asic, pins at rest are not forced to a rail, "rail = «rest» |", "39'd0"]
  drive.defined:
    - [held-out/asic, the V1 switch closes with V0, "enable & ~rail & ~upper", "enable & ~upper"]
  pcf.reset:
    - [held-out/bl55077, it powers on asleep, "{drowsy, asleep} <= «2'b00»", "2'b01"]
    - [held-out/bl55077, it powers on in static mode, "top_slot <= «2'b11»", "2'b00"]
    - [held-out/asic, the bank registers have no reset, "output_bank} <= «5'd0»", "{3'd0, input_bank, output_bank}"]
  pcf.write-only:
    - [held-out/bl55076, a read address gets an ACK, "READABLE || !RX[0]", "1'b1"]
  pcf.commands:
    - [held-out/bl55076, a deselected chip obeys only device select, "else if («run_command») begin",
       "run_command && (mine || held[6:3] == 4'b1100)"]
    - [held-out/bl55066, the pointer load drops bit 4, "LAST ? LAST : «held[5:0]»", "{2'd0, held[3:0]}"]
    - [held-out/asic, the pointer load refuses the last pin, "rx[5:0] > LAST_COLUMN", "rx[5:0] >= 6'd34"]
  pcf.fill:
    - [held-out/bl55076, a byte moves two columns at mux 3, "top_slot == 2 ? «6'd3»", "6'd2"]
    - [held-out/asic, the spare bit is cleared at mux 3, "index == 3'd7 ? «4'b0011»", "4'b0111"]
    - [held-out/asic, the rows are swapped at mux 2, "{2{rx[0], rx[1]}}", "{2{rx[1], rx[0]}}"]
  pcf.bank:
    - [held-out/bl55076, the input bank applies at every mux, "banked && bank_in", "bank_in"]
    - [held-out/bl55077, the bank select bits are swapped, "{held[1], held[0]}", "{held[0], held[1]}"]
    - [held-out/bl55077, static bank 1 is shown as bank 0, "upper    = «banked» &&", "top_slot == 1"]
  pcf.advance:
    - [held-out/bl55076, the pointer wraps a column early, "x + span > LAST", "x + span >= LAST"]
    - [held-out/bl55076, a pointer load clears the subaddress, "«»casez (held[6:0])", "if (!held[6]) chip <= 3'd0;"]
    - [held-out/bl55077, bits past the wrap land a column late, "column - LAST - 6'd1", "column - LAST"]
    - [held-out/bl55066, the pointer wraps after 40 columns, "if (x + span > «LAST»)", "6'd39"]
  pcf.data-ack:
    - [held-out/bl55076, the first chip acknowledges a shared byte, "spills ? next_mine : mine", "mine"]
    - [held-out/bl55077, A2 is not compared, "chip == A", "chip[1:0] == A[1:0]"]
  pcf.frame:
    - [held-out/bl55076, mux 3 saves power with the slots of mux 4, "11'd80", "11'd60"]
    - [held-out/asic, the static slot length loses its top bit, "11'd1440", "11'd416"]
  pcf.spare-com:
    - [held-out/bl55076, COM3 follows COM2 at mux 3, "pin == 3 ? «2'd1»", "2'd2"]
    - [held-out/asic, only COM0 is driven in static mode, "com = «4'b1111»", "4'b0001"]
  pcf.blink:
    - [held-out/bl55076, blink 2 runs at the rate of blink 3, "frames[5:3]", "frames[6:4]"]
    - [held-out/bl55077, alternate stops the blink at mux 3 and 4, "swap && banked", "swap"]
    - [held-out/bl55066, bank 1 never alternates to bank 0, "bank_out ^ (blinked && swapping)",
       "bank_out || (blinked && swapping)"]
    - [held-out/asic, the blink rates are in reverse order, "{frame_d[6:4], 1'b0}",
       "{frame_d[4], frame_d[5], frame_d[6], 1'b0}"]
    - [held-out/asic, the alternate bank is blanked, "blinking && !alternate", "blinking"]
  pcf.sleep:
    - [held-out/bl55077, sleep is read from bit 0, "drowsy <= «held[2]»", "held[0]"]
    - [held-out/bl55077, waking leaves the sleep request set, "{drowsy, asleep} <= «0»;", "2'b10"]
    - [held-out/asic, it sleeps only once, "slept <= «!woken»", "1'b1"]
    - [held-out/asic, only a sleep command wakes it, "woken <= «slept»", "rx[6:3] == 4'b1101 ? slept : woken"]
  pcf.sync:
    - [held-out/bl55076, SYNC sends it to the first slot, "{2'd0, 1'b0, 11'd1}", "{top_slot, 1'b0, 11'd1}"]
    - [held-out/bl55077, SYNC is pulled in both halves of the slot, "slot == 0 && !second_half", "slot == 0"]
    - [held-out/bl55066, SYNC is ignored all through the last slot, "!SYNC_IN && «!sync_time»", "slot != 0"]
  bu.reset:
    - [held-out/bl55072a, power starts at 0, "{2'd2, TALL}", "{2'd0, TALL}"]
    - [held-out/bl55080, the frame rate has no reset, "21'd0", "{10'd0, rate, 9'd0}"]
  bu.soft-reset:
    - [held-out/bl55072a, blink survives a software reset, "21'd0", "RESET ? 21'd0 : {7'd0, blink, 11'd0}"]
    - [held-out/bl55080, all-on is decoded as a reset, "held[6:3] == 4'b1110", "held[6:4] == 3'b111"]
  bu.fill:
    - [held-out/bl55072a, the write pointer wraps a column late, "x == SIZE - 6'd1", "x == SIZE"]
    - [held-out/bl55080, the halves of a column are swapped, "held[7:0]", "{held[3:0], held[7:4]}"]
    - [held-out/bl55080, ADSET drops A5, "TALL ? «held[5:0]» :", "{1'b0, held[4:0]}"]
  bu.pointer-range:
    - [held-out/bl55072a, an ADSET out of range is ignored, "target < SIZE ? target : «6'd0»", "x"]
  bu.pointer-msb:
    - [held-out/bl55072a, ICSET can set A5 but not clear it, "{«held[2]», held[0] == 1'b1}", "x5 | held[2]"]
  bu.read:
    - [held-out/bl55072a, it keeps sending after a NACK, "state == READ && sample", "1'b0"]
    - [held-out/bl55072a, a read moves one column a byte, "TALL ? 6'd1 : 6'd2", "6'd1"]
    - [held-out/bl55080, it holds SDA through the master's ACK, "{TX[6:0], 1'b1}", "{TX[6:0], 1'b0}"]
    - [held-out/bl55080, the read address is halved, "TALL ? x : x >> 1", "x >> 1"]
  bu.register-select:
    - [held-out/bl55072a, the two registers are swapped, "target == SIZE ? FROM_FIRST : FROM_SECOND",
       "target == SIZE ? FROM_SECOND : FROM_FIRST"]
  bu.registers:
    - [held-out/bl55072a, all-on and all-off read back swapped, "{rate, power, by_frame, enable, all_on, all_off}",
       "{rate, power, by_frame, enable, all_off, all_on}"]
    - [held-out/bl55072a, the clock bit reads back as A5, "bias2, «outside», 1'b1", "x5"]
  bu.frame:
    - [held-out/bl55072a, frame rates 1 and 2 are swapped, "{7'd54, 7'd45, 7'd41, 7'd36}", "{7'd54, 7'd41, 7'd45, 7'd36}"]
    - [held-out/bl55080, DISCTL swaps rate and power, "{rate, power} <= «held[3:0]»", "{held[1:0], held[3:2]}"]
    - [held-out/bl55080, the slowest frame has the length of the next, "7'd38", "7'd30"]
  bu.clock:
    - [held-out/bl55072a, the oscillator still counts on an external clock, "on_outside ? OSCIN : own_tick",
       "own_tick || (on_outside && OSCIN)"]
  bu.priority:
    - [held-out/bl55072a, all-on beats all-off, "lit    = «!all_off» &&", "!all_off || all_on"]
    - [held-out/bl55080, all-on lights a display that is off, "level = «!enable» ?", "!enable && !all_on"]
  bu.blink:
    - [held-out/bl55072a, the longest blink period loses its top bit, "17'd115200", "17'd49664"]
