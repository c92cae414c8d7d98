# Model-written designs that `verify` must not fail, for `./dev bugs --lawful SEED`.
# `changes` are as the rows of bugs.yaml, from the expression on. `keys` are added to the clone file.
- what: each frame starts one COM pin later
  clone: bl55070
  changes:
    - ["slot_of(p[1:0]) == «slot»", "turned", &turned "reg [3:0] turn; wire [3:0] sum = ({2'd0, slot} + turn) % depth;
        wire [1:0] turned = sum[1:0];
        always @(posedge CLK) if (RESET) turn <= 0;
        else if (tick && !asleep && half_over && second_half && slot == 0) turn <= (turn + 4'd1) % depth;"]
    - ["ram[«slot» | {upper", "turned", *turned]
- what: all pins share their charge for a tick between phases
  clone: bl55070
  changes:
    - ["«»if (RESET) {elapsed, slot", "if (tick && elapsed == 0) repaint <= 1;"]
    - ["level = «dark ? 3'd0 : second_half ? in_polarity_a : 3'd6 - in_polarity_a»",
       "dark ? 3'd0 : elapsed == 0 && !saving ? 3'd3 : second_half ? in_polarity_a : 3'd6 - in_polarity_a"]
- what: the SEG pins follow one by one
  clone: bl55077
  keys: "pacing: real"
  changes:
    - ["«level(ram[slot | {upper, 1'b0}][p] ? 3'd6 : halves ? 3'd0 : 3'd2)»", "S[3*p +: 3]",
       "reg [5:0] next_seg = 0; always @(posedge CLK) begin next_seg <= next_seg >= LAST ? 6'd0 : next_seg + 6'd1;
        S[3*next_seg +: 3] <= level(ram[slot | {upper, 1'b0}][next_seg] ? 3'd6 : halves ? 3'd0 : 3'd2); end"]
- what: one slot is two ticks longer, and another as much shorter
  clone: bl55070
  changes:
    - ["saving ? saving_half : «normal_half»",
       "top_slot == 0 || slot > 1 ? normal_half : slot == 0 ? normal_half + 11'd1 : normal_half - 11'd1"]
- what: the blank half of a blink is scanned
  clone: bl55076
  changes:
    - ["!enable || («blinked && !swapping»)", "1'b0"]
    - ["level(«ram[slot | {upper, 1'b0}][p]» ?", "ram[slot | {upper, 1'b0}][p] && !(blinked && !swapping)"]
- what: a dark glass has every pin at half the supply
  clone: bl55028
  changes:
    - ["level = dark ? «3'd0»", "3'd3"]
- what: the banks change over in the middle of a frame
  clone: bl55066
  changes:
    - ["«»if (RESET) {elapsed, slot", "if (tick && half_over && !second_half && slot == top_slot) late <= blinked;", "reg late = 0;"]
    - ["bank_out ^ («blinked» && swapping)", "late && blink != 0"]
- what: each blink command begins a new period
  clone: bl55077
  changes:
    - ["«»if (RESET) {elapsed, slot", "if (run_command && held[6:3] == 4'b1110) frames <= 0;"]
- what: it powers up with the display on
  clone: bl55028
  keys: "waive: {pcf.reset: a lamp test}"
  changes:
    - ["«»top_slot <= 2'b11;", "enable <= 1;"]
- what: every data byte gets an ACK
  clone: bl55076
  keys: "waive: {pcf.data-ack: as the PCF8576D does}"
  changes:
    - ["spills ? next_mine : mine", "1'b1"]
- what: alternate blinking blanks the glass
  clone: bl55070
  keys: "waive: {pcf.blink: there is one bank}"
  changes:
    - ["swap && banked", "1'b0"]
- what: it always inverts by frame
  clone: bl55072a
  keys: "waive: {drive.inversion: one kind is enough}"
  changes:
    - ["«by_frame» ? odd_frame", "1'b1"]
- what: it always inverts in each slot
  clone: bl55080
  keys: "waive: {drive.inversion: one kind is enough}"
  changes:
    - ["«by_frame» ? odd_frame", "1'b0"]
- what: A5 reaches the pointer at once
  clone: bl55072a
  keys: "waive: {bu.pointer-msb: &why A5 acts at once, bu.pointer-range: *why, bu.register-select: *why, bu.registers: *why}"
  changes:
    - ["«»if (RESET) {blink_time", "if (x5 && !x[5]) x[5] <= 1;"]
- what: a pointer out of range wraps
  clone: bl55072a
  keys: "waive: {bu.pointer-range: our firmware stays in range}"
  changes:
    - ["target < SIZE ? target : «6'd0»", "target - SIZE"]
- what: each frame starts one COM pin later
  clone: bl55072a
  changes:
    - ["level(p[2:0] == «slot» ?", "(slot + turn) & TOP_SLOT", &turn "reg [2:0] turn;
        always @(posedge CLK) turn <= RESET ? 3'd0 : turn + {2'd0, tick && half_over && second_half && slot == 0};"]
    - ["[~«slot[1:0]»]", "slot[1:0] + turn[1:0]", *turn]
- what: the edges of a blink fall inside a phase
  clone: bl55072a
  changes:
    - ["«»if (RESET) {blink_time",
       "if (tick && elapsed == 20) {blinked, repaint} <= {blink_time < period >> 2, 1'b1}; else blinked <= blinked;"]
- what: all pins rest in the blank half of a blink
  clone: bl55072a
  changes:
    - ["level = «!enable» ?", "!enable || all_off || (blink != 0 && blinked)"]
- what: a display that is off is scanned
  clone: bl55080
  changes:
    - ["level = «!enable» ?", "1'b0"]
    - ["«!all_off» && (all_on", "!all_off && enable"]
- what: rows are not sampled, but follow RAM at every tick
  clone: asic
  changes:
    - ["«»count <= count - 11'd1;", "lit <= now_data & {35{!now_blank}};",
       "wire [3:0] now_phases = {frame[6:4], 1'b0}; wire now_blinking = now_phases[mode[2:1]];
        wire now_banked = mux == 2'd1 || mux == 2'd2; wire now_swaps = now_banked && mode[3];
        wire now_blank = now_blinking && !now_swaps;
        wire [1:0] now_row = now_banked ? {mode[0] ^ (now_blinking && now_swaps), slot[0]} : slot;
        wire [34:0] now_data = ram[35*now_row +: 35];"]
- what: a dark glass keeps its polarity going, and selects no COM pin
  clone: bl55072a
  changes:
    - ["level(«p[2:0] == slot» ?", "p[2:0] == slot && !all_off && !(blink != 0 && blinked && !all_on)"]
- what: all on outranks all off
  clone: bl55080
  keys: "waive: {bu.priority: the lamp test comes first}"
  changes:
    - ["«!all_off» && (all_on", "!all_off || all_on"]
- what: spare COM pins are at the lower rail
  clone: bl55066
  keys: "waive: {pcf.spare-com: they are not bonded}"
  changes:
    - ["BP[3*p +: 3] <= «level(slot_of(p[1:0]) == slot ? 3'd0 : halves ? 3'd3 : 3'd4)»",
       "p > top_slot ? 3'd0 : level(slot_of(p[1:0]) == slot ? 3'd0 : halves ? 3'd3 : 3'd4)"]
- what: its ladder always gives 1/2 bias
  clone: bl55072a
  keys: "waive: {drive.levels: the glass wants it}"
  changes:
    - ["com_rest   = «TALL || bias2 ? 3'd3 : 3'd4»", "3'd3"]
    - ["seg_rest   = «!TALL && bias2 ? 3'd3 : 3'd2»", "3'd0"]
- what: it powers up with all on
  clone: bl55072a
  keys: "waive: {bu.reset: a lamp test}"
  changes:
    - ["«»{outside, source} <=", "{enable, all_on} <= 2'b11;"]
- what: a slot has one length in every mode
  clone: bl55076
  keys: "waive: {pcf.frame: fewer slots make a shorter frame}"
  changes:
    - ["(«saving ? saving_half : normal_half»)", "saving ? 11'd60 : 11'd360"]
- what: every frame rate is the first
  clone: bl55072a
  keys: "waive: {bu.frame: one rate is enough}"
  changes:
    - ["lengths[7*«rate» +: 7]", "2'd0"]
- what: it inverts by frame
  clone: bl55077
  keys: "waive: {drive.inversion: it saves current}"
  changes:
    - ["dark ? 3'd0 : «second_half» ?", "frames[0]"]
- what: the glass takes new data only while the bus is idle
  clone: bl55080
  keys: "waive: {bus.commit: no half-written picture is shown}"
  changes:
    - ["stored = «ram[TALL ? {column, slot[2]} : {1'b0, column}][~slot[1:0]]»",
       "shadow[{column, slot[2]}][~slot[1:0]]",
       "reg [3:0] shadow [0:127]; reg [3:0] copying = 0; always @(posedge CLK) begin
        copying <= {copying[2:0], port.stop || RESET}; if (copying[1]) shadow <= ram; end"]
    - ["repaint <= «run_command || run_data || nibble»", "run_command || copying[2]"]
