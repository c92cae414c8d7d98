# These bugs were model-written from the rules alone. With those of bugs.yaml they guide the choice of vectors for `--quick`.
# Rows are as in bugs.yaml.
bugs:
  bus.frame:
    - [tuning/asic, C is read from bit 6, "«rx[7]» ? CMD : DATA", "rx[6]"]
  bus.command-ack:
    - [tuning/bl55080, APCTL is taken for undefined, "rx[6:2] != 5'b11111", "rx[6:3] != 4'b1111"]
    - [tuning/bl55077, the SA0 strap is ignored, "CASCADES && SA0", "1'b0"]
    - [tuning/bl55066, it has the address of BL55076, "{«BASE», CASCADES", "6'h1C"]
  bus.foreign:
    - [tuning/bl55076, the top address bit is not compared, "RX[7:1] == ADDRESS", "RX[6:1] == ADDRESS[5:0]"]
    - [tuning/bl55080, it still listens after a foreign address, "!for_us ? «IDLE» :", "ADDR"]
    - [tuning/asic, it answers at 39 too, "rx[7:1] == ADDRESS", "rx[7:2] == ADDRESS[6:1]"]
  bus.abort:
    - [tuning/bl55076, only STOP clears the bit count, "count   <= «4'h0»", "stop ? 4'h0 : count"]
    - [tuning/bl55077, an address is expected after STOP, "start ? ADDR : IDLE", "ADDR"]
    - [tuning/asic, a repeated START is missed, "start_req <= «!start_ack»", "busy ? start_req : !start_ack"]
  bus.open-drain:
    - [tuning/asic, a NACK is driven high, "{ack, 1'b0}", "{bits[3], !ack}"]
  bus.hold:
    - [tuning/bl55076, the SDA hold window is too short, "confirm <= «CONFIRM»", "4'd2"]
  bus.spike:
    - [tuning/bl55076, the SDA filter is a clock short, "sda_age >= GLITCH", "sda_age >= GLITCH - 2'd1"]
    - [tuning/bl55080, the SCL filter is bypassed, "scl_age >= GLITCH", "1'b1"]
  drive.levels:
    - [tuning/bl55076, static mode follows the bias bit, "bias2 || top_slot == 0", "bias2"]
    - [tuning/bl55066, resting COMs ignore half bias, "halves ? 3'd3 : 3'd4", "3'd4"]
    - [tuning/bl55072a, dark segments use the PCF level at half bias, "!TALL && bias2 ? «3'd3»", "3'd0"]
    - [tuning/bl55080, only four of eight slots are scanned, "(slot - 3'd1) & «TOP_SLOT»", "3'd3"]
    - [tuning/bl55080, dark segments are one tap off, "bias2 ? 3'd3 : «3'd2»", "3'd1"]
  drive.inversion:
    - [tuning/bl55072a, frame polarity flips every slot, "second_half && slot == 0", "second_half"]
  drive.off:
    - [tuning/asic, pins at rest are not forced to a rail, "rail = «rest» |", "39'd0"]
  drive.defined:
    - [tuning/asic, the V1 switch closes with V0, "enable & ~rail & ~upper", "enable & ~upper"]
  pcf.reset:
    - [tuning/bl55077, it powers on asleep, "{drowsy, asleep} <= «2'b00»", "2'b01"]
    - [tuning/bl55077, it powers on in static mode, "top_slot <= «2'b11»", "2'b00"]
    - [tuning/asic, the bank registers have no reset, "output_bank} <= «5'd0»", "{3'd0, input_bank, output_bank}"]
  pcf.write-only:
    - [tuning/bl55076, a read address gets an ACK, "READABLE || !RX[0]", "1'b1"]
  pcf.commands:
    - [tuning/bl55076, a deselected chip obeys only device select, "else if («run_command») begin",
       "run_command && (mine || held[6:3] == 4'b1100)"]
    - [tuning/bl55066, the pointer load drops bit 4, "LAST ? LAST : «held[5:0]»", "{2'd0, held[3:0]}"]
    - [tuning/asic, the pointer load refuses the last pin, "rx[5:0] > LAST_COLUMN", "rx[5:0] >= 6'd34"]
  pcf.fill:
    - [tuning/bl55076, a byte moves two columns at mux 3, "top_slot == 2 ? «6'd3»", "6'd2"]
    - [tuning/asic, the spare bit is cleared at mux 3, "index == 3'd7 ? «4'b0011»", "4'b0111"]
    - [tuning/asic, the rows are swapped at mux 2, "{2{rx[0], rx[1]}}", "{2{rx[1], rx[0]}}"]
  pcf.bank:
    - [tuning/bl55076, the input bank applies at every mux, "banked && bank_in", "bank_in"]
    - [tuning/bl55077, the bank select bits are swapped, "{held[1], held[0]}", "{held[0], held[1]}"]
    - [tuning/bl55077, static bank 1 is shown as bank 0, "upper    = «banked» &&", "top_slot == 1"]
  pcf.advance:
    - [tuning/bl55076, the pointer wraps a column early, "x + span > LAST", "x + span >= LAST"]
    - [tuning/bl55076, a pointer load clears the subaddress, "«»casez (held[6:0])", "if (!held[6]) chip <= 3'd0;"]
    - [tuning/bl55077, bits past the wrap land a column late, "column - LAST - 6'd1", "column - LAST"]
    - [tuning/bl55066, the pointer wraps after 40 columns, "if (x + span > «LAST»)", "6'd39"]
  pcf.data-ack:
    - [tuning/bl55076, the first chip acknowledges a shared byte, "spills ? next_mine : mine", "mine"]
    - [tuning/bl55077, A2 is not compared, "chip == A", "chip[1:0] == A[1:0]"]
  pcf.frame:
    - [tuning/bl55076, mux 3 saves power with the slots of mux 4, "11'd80", "11'd60"]
    - [tuning/asic, the static slot length loses its top bit, "11'd1440", "11'd416"]
  pcf.spare-com:
    - [tuning/bl55076, COM3 follows COM2 at mux 3, "pin == 3 ? «2'd1»", "2'd2"]
    - [tuning/asic, only COM0 is driven in static mode, "com = «4'b1111»", "4'b0001"]
  pcf.blink:
    - [tuning/bl55076, blink 2 runs at the rate of blink 3, "frames[5:3]", "frames[6:4]"]
    - [tuning/bl55077, alternate stops the blink at mux 3 and 4, "swap && banked", "swap"]
    - [tuning/bl55066, bank 1 never alternates to bank 0, "bank_out ^ (blinked && swapping)",
       "bank_out || (blinked && swapping)"]
    - [tuning/asic, the blink rates are in reverse order, "{frame_d[6:4], 1'b0}",
       "{frame_d[4], frame_d[5], frame_d[6], 1'b0}"]
    - [tuning/asic, the alternate bank is blanked, "blinking && !alternate", "blinking"]
  pcf.sleep:
    - [tuning/bl55077, sleep is read from bit 0, "drowsy <= «held[2]»", "held[0]"]
    - [tuning/bl55077, waking leaves the sleep request set, "{drowsy, asleep} <= «0»;", "2'b10"]
    - [tuning/asic, it sleeps only once, "slept <= «!woken»", "1'b1"]
    - [tuning/asic, only a sleep command wakes it, "woken <= «slept»", "rx[6:3] == 4'b1101 ? slept : woken"]
  pcf.sync:
    - [tuning/bl55076, SYNC sends it to the first slot, "{2'd0, 1'b0, 11'd1}", "{top_slot, 1'b0, 11'd1}"]
    - [tuning/bl55077, SYNC is pulled in both halves of the slot, "slot == 0 && !second_half", "slot == 0"]
    - [tuning/bl55066, SYNC is ignored all through the last slot, "!SYNC_IN && «!sync_time»", "slot != 0"]
  bu.reset:
    - [tuning/bl55072a, power starts at 0, "{2'd2, TALL}", "{2'd0, TALL}"]
    - [tuning/bl55080, the frame rate has no reset, "21'd0", "{10'd0, rate, 9'd0}"]
  bu.soft-reset:
    - [tuning/bl55072a, blink survives a software reset, "21'd0", "RESET ? 21'd0 : {7'd0, blink, 11'd0}"]
    - [tuning/bl55080, all-on is decoded as a reset, "held[6:3] == 4'b1110", "held[6:4] == 3'b111"]
  bu.fill:
    - [tuning/bl55072a, the write pointer wraps a column late, "x == SIZE - 6'd1", "x == SIZE"]
    - [tuning/bl55080, the halves of a column are swapped, "held[7:0]", "{held[3:0], held[7:4]}"]
    - [tuning/bl55080, ADSET drops A5, "TALL ? «held[5:0]» :", "{1'b0, held[4:0]}"]
  bu.pointer-range:
    - [tuning/bl55072a, an ADSET out of range is ignored, "target < SIZE ? target : «6'd0»", "x"]
  bu.pointer-msb:
    - [tuning/bl55072a, ICSET can set A5 but not clear it, "{«held[2]», held[0] == 1'b1}", "x5 | held[2]"]
  bu.read:
    - [tuning/bl55072a, it keeps sending after a NACK, "state == READ && sample", "1'b0"]
    - [tuning/bl55072a, a read moves one column a byte, "TALL ? 6'd1 : 6'd2", "6'd1"]
    - [tuning/bl55080, it holds SDA through the master's ACK, "{TX[6:0], 1'b1}", "{TX[6:0], 1'b0}"]
    - [tuning/bl55080, the read address is halved, "TALL ? x : x >> 1", "x >> 1"]
  bu.register-select:
    - [tuning/bl55072a, the two registers are swapped, "target == SIZE ? FROM_FIRST : FROM_SECOND",
       "target == SIZE ? FROM_SECOND : FROM_FIRST"]
  bu.registers:
    - [tuning/bl55072a, all-on and all-off read back swapped, "{rate, power, by_frame, enable, all_on, all_off}",
       "{rate, power, by_frame, enable, all_off, all_on}"]
    - [tuning/bl55072a, the clock bit reads back as A5, "bias2, «outside», 1'b1", "x5"]
  bu.frame:
    - [tuning/bl55072a, frame rates 1 and 2 are swapped, "{7'd54, 7'd45, 7'd41, 7'd36}", "{7'd54, 7'd41, 7'd45, 7'd36}"]
    - [tuning/bl55080, DISCTL swaps rate and power, "{rate, power} <= «held[3:0]»", "{held[1:0], held[3:2]}"]
    - [tuning/bl55080, the slowest frame has the length of the next, "7'd38", "7'd30"]
  bu.clock:
    - [tuning/bl55072a, the oscillator still counts on an external clock, "on_outside ? OSCIN : own_tick",
       "own_tick || (on_outside && OSCIN)"]
  bu.priority:
    - [tuning/bl55072a, all-on beats all-off, "lit    = «!all_off» &&", "!all_off || all_on"]
    - [tuning/bl55080, all-on lights a display that is off, "level = «!enable» ?", "!enable && !all_on"]
  bu.blink:
    - [tuning/bl55072a, the longest blink period loses its top bit, "17'd115200", "17'd49664"]
