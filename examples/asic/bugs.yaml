# Seeded bugs, under the rule that each one breaks:
# [clone, what is wrong, expression, its replacement, any Verilog that the replacement needs]
bugs:
  bus.abort:
    - [asic, a repeated START is missed, "!start_ack", "busy ? start_req : !start_ack"]
    - [asic, clocks after a STOP still count, "closed <= «opened»;", "closed"]
  bus.foreign:
    - [asic, the lowest address bit is not compared, "rx[7:1] == ADDRESS", "rx[7:2] == ADDRESS[6:1]"]
  bus.open-drain:
    - [asic, the pad drives a NACK high, "{ack, 1'b0}", "{busy && !start && bits[3], !ack}"]
  drive.defined:
    - [asic, V1 is decoded from one bit and shorts to V0, "enable & ~rail & ~upper", "enable & ~upper"]
    - [asic, the V3 switches open a tick after the next ones close, "enable & rail & upper",
       "enable & rail & upper | v3_late",
       "reg [38:0] v3_early = 0, v3_late = 0; always @(negedge osc) {v3_late, v3_early} <= {v3_early, rail & upper};"]
    - [asic, the pins float while the display is off, "{39{make}}", "{39{make && display}}"]
  drive.inversion:
    - [asic, the polarity never reaches the switches, "{39{polarity}}", "39'd0"]
    - [asic, SEG2 falls late and gets 4% of DC, "rest | («{~com, lit} ^ {39{polarity}}»)",
       "{~com, lit} ^ {39{polarity}} | {count >= ticks - ticks / 11'd12, 2'b00}"]
  drive.levels:
    - [asic, the ladder stays at 1/3 bias, "mode[6] || mux == 2'd1", "mux == 2'd1"]
  drive.off:
    - [asic, the COMs rest on an inner tap, "rest | {com, lit | {35{bias2}}}",
       "{com & ~rest[38:35], rest[34:0] | lit | {35{bias2}}}"]
  drive.write:
    - [asic, the scan reads zeros while the bus has the RAM, ".ram(«ram»)", "ram & {140{!data_bit}}"]
  pcf.blink:
    - [asic, the blink taps are one bit too low, "frame_d[6:4]", "frame_d[5:3]"]
  pcf.fill:
    - [asic, a byte at mux 3 clears row 2 of its last column, "3'd7 ? «4'b0011»", "4'b0111"]
  pcf.frame:
    - [asic, every half-slot is a tick too long, "ticks - 11'd1", "ticks"]
  pcf.reset:
    - [asic, the subaddress counter has no reset and powers up as 5, "subaddress <= «3'd0»;", "3'd5"]
  pcf.sleep:
    - [asic, sleep crosses through a flip-flop that waits for SCL, ".asleep(«asleep»)", "asleep_late",
       "reg asleep_late = 0; always @(negedge SCL_IN) asleep_late <= asleep;"]
  pcf.spare-com:
    - [asic, COM3 does not follow COM1 at mux 3, "slot[0] ? 4'b1010 : 4'b0001 << slot", "4'b0001 << slot"]
  pcf.write-only:
    - [asic, the R/W bit is ignored, "ADDRESS && «!rx[0]»", "1'b1"]

# Lawful changes.
edits:
  - [asic, the reset is synchronised, ".rstn(«PORB»), .scl", "released[1]",
     "reg [1:0] released; always @(posedge OSC_CK or negedge PORB) released <= PORB ? {released[0], 1'b1} : 2'b00;"]
