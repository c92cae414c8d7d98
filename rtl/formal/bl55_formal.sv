// The properties of one part at 12 MHz. The solver picks every input in every clock, and the state
// before reset. Facts about the parts are stated again here, not taken from bl55_pkg.
// Define PART as the top module, and those of PCF, CASCADES, EXT_TICK and EIGHT_ROWS that apply.
module bl55_formal #(
    parameter int         Segs       = 40,
    parameter logic [5:0] LastColumn = 6'd39,
    parameter logic [6:0] Address    = 7'h38,
    parameter bit         Guided     = 1'b0
) (
    input logic       clk_i,
    input logic       tick_i,
    input logic       ext_tick_i,
    input logic       scl_i,
    input logic       sda_i,
    input logic       sa0_i,
    input logic [2:0] subaddress_i,
    input logic       sync_ni
);
`ifdef EIGHT_ROWS
  localparam int Coms = 8;
`else
  localparam int Coms = 4;
`endif
`ifdef PCF
  localparam bit Pcf = 1'b1;
`else
  localparam bit Pcf = 1'b0;
`endif

  // The shortest reset allowed. As it starts from any state, it stands for later resets too.
  logic [4:0] age_q = '0;
  logic rst_n;
  assign rst_n = age_q[4];
  always_ff @(posedge clk_i) if (!rst_n) age_q <= age_q + 5'd1;

  logic [2:0] guide;
  logic scl, sda, tick, sync_n;
  bl55_formal_guide u_guide (
      .clk_i,
      .bit_i (sda_i),
      .scl_o (guide[2]),
      .sda_o (guide[1]),
      .tick_o(guide[0])
  );
  assign {scl, sda, tick, sync_n} = Guided ? {guide, 1'b1} : {scl_i, sda_i, tick_i, sync_ni};

  logic [4*Coms-1:0] com;
  logic [4*Segs-1:0] seg;
  logic [2:0] subaddress;
  logic sa0, sda_pull, unused_pins;
  assign unused_pins = ^{ext_tick_i, sa0_i, subaddress_i, sync_n};
`ifdef CASCADES
  logic unused_sync_pull;
  assign {sa0, subaddress} = {sa0_i, subaddress_i};
`else
  assign {sa0, subaddress} = '0;
`endif

  `PART dut (
      .clk_i,
      .rst_ni      (rst_n),
      .tick_i      (tick),
`ifdef EXT_TICK
      .ext_tick_i,
`endif
`ifdef CASCADES
      .sa0_i,
      .subaddress_i,
      .sync_ni     (sync_n),
      .sync_pull_o (unused_sync_pull),
`endif
      .scl_i       (scl),
      .sda_i       (sda),
      .sda_pull_o  (sda_pull),
      .com_o       (com),
      .seg_o       (seg)
  );

  // Probes. Yosys 0.23 reads no hierarchical names, so tools/formal turns each line of the form
  // `assign NAME = dut.PATH;` into a connection made after flattening.
  logic filtered_scl, filtered_sda, rise, fall, start, stop, step;
  logic [2:0] state, counter, scheme;
  logic [7:0] bus_byte;
  logic [3:0] bits;
  logic [5:0] pointer;
  logic [1:0] last_slot;
  logic [Coms-1:0] write;
  logic [Coms*Segs-1:0] ram;
`ifndef YOSYS
  assign filtered_scl = dut.u_core.u_target.u_events.scl;
  assign filtered_sda = dut.u_core.u_target.sda;
  assign rise = dut.u_core.u_target.rise;
  assign fall = dut.u_core.u_target.fall;
  assign start = dut.u_core.u_target.start;
  assign stop = dut.u_core.stop;
  assign state = dut.u_core.u_target.state_q;
  assign bits = dut.u_core.u_target.bits_o;
  assign pointer = dut.u_core.pointer;
  assign write = dut.u_core.u_ram.write_i;
  assign bus_byte = dut.u_core.bus_byte;
  assign scheme = dut.u_core.scheme;
  assign step = dut.u_core.step;
  for (genvar r = 0; r < Coms; r++) begin : g_row
    assign ram[r*Segs+:Segs] = dut.u_core.u_ram.rows_q[r];
  end
`ifdef PCF
  assign counter = dut.u_core.u_writer.subaddress_q;
  assign last_slot = dut.u_core.u_scan.last_slot;
`endif
`endif
`ifndef PCF
  assign {counter, last_slot} = '0;
`endif

  logic filtered_scl_q, agrees, ack_slot, read_slot, half_byte, whole_byte;

  bl55_formal_monitor u_monitor (
      .clk_i,
      .rst_ni      (rst_n),
      .address_i   (Address | {6'b0, sa0}),
      .readable_i  (!Pcf),
      .sda_i       (filtered_sda),
      .rise_i      (rise),
      .fall_i      (fall),
      .start_i     (start),
      .stop_i      (stop),
      .scl_high_i  (filtered_scl_q),
      .state_i     (state),
      .rises_i     (bits),
      .byte_i      (bus_byte),
      .agrees_o    (agrees),
      .ack_slot_o  (ack_slot),
      .read_slot_o (read_slot),
      .half_byte_o (half_byte),
      .whole_byte_o(whole_byte)
  );

  // The recent past, newest in bit 0.
  logic [23:0] scl_past_q, sda_past_q, ready_past_q = '0;
  logic [7:0] data_past_q;
  logic [Coms*Segs-1:0] ram_q;
  logic [1:0] stepped_slots_q, shown_slots_q;
  logic filtered_sda_q, written_q, mid_byte_q;

  logic data_ends;
  assign data_ends = whole_byte || (!Pcf && Coms == 4 && half_byte);  // bu.nibble

  always_ff @(posedge clk_i) begin
    scl_past_q     <= {scl_past_q[22:0], scl};
    sda_past_q     <= {sda_past_q[22:0], sda};
    ready_past_q   <= {ready_past_q[22:0], rst_n};
    data_past_q    <= rst_n ? {data_past_q[6:0], data_ends} : '0;
    ram_q          <= ram;
    filtered_scl_q <= filtered_scl;
    filtered_sda_q <= filtered_sda;
    written_q      <= write != '0;
    if (start || stop) mid_byte_q <= bits != '0;
    if (step) stepped_slots_q <= last_slot;
    shown_slots_q <= stepped_slots_q;
  end

  // A filtered line takes a level that the pin had in three samples running, and no other.
  function automatic logic filters(input logic [2:0] samples, input logic was, input logic now);
    filters = now == (samples == '1 ? 1'b1 : samples == '0 ? 1'b0 : was);
  endfunction

  // A START or STOP on the pins: 1 us of each SDA level while SCL is high.
  logic pin_start, pin_stop;
  assign pin_start = ready_past_q[23] && &scl_past_q && sda_past_q == 24'hFFF_000;
  assign pin_stop  = ready_past_q[23] && &scl_past_q && sda_past_q == 24'h000_FFF;

  // A bit for each value of bl55_pkg::scheme_e that this part may use.
  localparam logic [7:0] Schemes = Pcf ? 8'b0100_0110 : Coms == 4 ? 8'b0100_1001 : 8'b1000_0001;

  logic idle, legal, one_slot;
  logic [Coms-1:0] at_rail;

  bl55_formal_drive #(
      .Segs(Segs),
      .Coms(Coms),
      .Pcf (Pcf)
  ) u_drive (
      .com_i      (com),
      .seg_i      (seg),
      .last_slot_i(shown_slots_q),
      .idle_o     (idle),
      .legal_o    (legal),
      .one_slot_o (one_slot),
      .at_rail_o  (at_rail)
  );

  always_comb begin
    if (rst_n) begin
      spikes_are_ignored :
      assert (filters(scl_past_q[4:2], filtered_scl_q, filtered_scl) &&
              filters(sda_past_q[4:2], filtered_sda_q, filtered_sda));
      follows_the_transfer : assert (agrees);
      sda_only_in_our_slots : assert (!sda_pull || ack_slot || read_slot);
      start_restores :
      assert (!pin_start || (state == bl55_pkg::BusAddress && bits == '0 && !sda_pull));
      stop_restores :
      assert (!pin_stop || (state == bl55_pkg::BusIdle && bits == '0 && !sda_pull));
      pointer_in_range : assert (pointer <= LastColumn);
      ram_keeps_unless_written : assert (ram == ram_q || written_q);
      writes_only_our_data :
      assert (write == '0 || (data_past_q != '0 && counter == subaddress));
      scheme_is_the_parts : assert (Schemes[scheme]);
      levels_are_legal : assert (idle || legal);
      one_slot_at_a_time : assert (idle || one_slot);

      scl_moves : cover (filtered_scl != filtered_scl_q);
      acknowledges : cover (sda_pull && ack_slot);
      starts_in_mid_byte : cover (pin_start && mid_byte_q);
      stops_in_mid_byte : cover (pin_stop && mid_byte_q);
      points_at_last_column : cover (pointer == LastColumn);
      ram_changes : cover (ram != ram_q);
      selects_second_slot : cover (!idle && at_rail == Coms'(2));
`ifndef PCF
      sends_a_zero : cover (sda_pull && read_slot);
`endif
    end
  end
endmodule
