// A chip of the PCF line, up to the outputs of bl55_drive. A part's top turns those into levels,
// and the board top into PWM.
module bl55_pcf_core #(
    parameter  int Part    = bl55_pkg::BL55076,
    parameter  int ClockHz = 12_000_000,
    localparam int Segs    = bl55_pkg::seg_pins(Part)
) (
    input  logic                         clk_i,
    input  logic                         rst_ni,
    input  logic                         tick_i,
    input  logic                         scl_i,
    input  logic                         sda_i,
    output logic                         sda_pull_o,
    input  logic                         sa0_i,
    input  logic              [     2:0] subaddress_i,
    input  logic                         sync_ni,       // sampled with tick_i, so synchronous too
    output logic                         sync_pull_o,
    output logic                         slow_o,        // the oscillator is to run at its slow rate
    output logic                         moved_o,
    output logic              [Segs-1:0] lit_o,
    output logic              [     3:0] selected_o,
    output bl55_pkg::scheme_e            scheme_o,
    output logic                         polarity_b_o
);
  localparam logic [6:0] Address = bl55_pkg::bus_address(Part);

  logic [7:0] bus_byte;
  logic command, data, data_ack, stop;
  // This line has no reads, so unused_sent is constant.
  // verilator coverage_off
  logic [3:0] unused_bits;
  logic unused_nibble, unused_sent;
  // verilator coverage_on

  bl55_i2c_target #(
      .ClockHz (ClockHz),
      .Readable(1'b0)
  ) u_target (
      .clk_i,
      .rst_ni,
      .scl_i,
      .sda_i,
      .sda_pull_o,
      .address_i ({Address[6:1], sa0_i}),
      .data_ack_i(data_ack),
      .read_bit_i(1'b1),
      .bits_o    (unused_bits),
      .byte_o    (bus_byte),
      .command_o (command),
      .data_o    (data),
      .nibble_o  (unused_nibble),
      .sent_o    (unused_sent),
      .stop_o    (stop)
  );

  bl55_pkg::pcf_mode_t mode;
  logic load_pointer, load_subaddress, input_bank, asleep;

  bl55_pcf_commands #(
      .Part(Part)
  ) u_commands (
      .clk_i,
      .rst_ni,
      .command_i        (command),
      .opcode_i         (bus_byte[6:0]),
      .stop_i           (stop),
      .load_pointer_o   (load_pointer),
      .load_subaddress_o(load_subaddress),
      .mode_o           (mode),
      .input_bank_o     (input_bank),
      .asleep_o         (asleep)
  );

  logic [5:0] pointer;
  logic [3:0] write;
  logic write_bit, ram_busy;

  bl55_pcf_writer #(
      .LastColumn(bl55_pkg::last_column(Part))
  ) u_writer (
      .clk_i,
      .rst_ni,
      .subaddress_i,
      .last_slot_i      (mode.last_slot),
      .input_bank_i     (input_bank),
      .byte_i           (bus_byte),
      .load_pointer_i   (load_pointer),
      .load_subaddress_i(load_subaddress),
      .data_i           (data),
      .data_ack_o       (data_ack),
      .busy_o           (ram_busy),
      .pointer_o        (pointer),
      .write_o          (write),
      .bit_o            (write_bit)
  );

  logic [1:0] row_number;
  logic [Segs-1:0] row;

  bl55_ram #(
      .Segs(Segs),
      .Coms(4)
  ) u_ram (
      .clk_i,
      .rst_ni,
      .column_i(pointer),
      .write_i (write),
      .data_i  ({4{write_bit}}),
      .row_i   (row_number),
      .row_o   (row)
  );

  bl55_pkg::scheme_e scheme;
  logic [3:0] selected;
  logic step, new_slot, blank, polarity_b;

  bl55_pcf_scan u_scan (
      .clk_i,
      .rst_ni,
      .tick_i,
      .sync_ni,
      .sync_pull_o,
      .mode_i      (mode),
      .asleep_i    (asleep),
      .ram_busy_i  (ram_busy),
      .slow_o,
      .step_o      (step),
      .new_slot_o  (new_slot),
      .row_o       (row_number),
      .blank_o     (blank),
      .selected_o  (selected),
      .scheme_o    (scheme),
      .polarity_b_o(polarity_b)
  );

  bl55_drive #(
      .Segs(Segs),
      .Coms(4)
  ) u_drive (
      .clk_i,
      .step_i      (step),
      .new_slot_i  (new_slot),
      .row_i       (row),
      .all_off_i   (blank),
      .all_on_i    (1'b0),
      .selected_i  (selected),
      .scheme_i    (scheme),
      .polarity_b_i(polarity_b),
      .moved_o,
      .lit_o,
      .selected_o,
      .scheme_o,
      .polarity_b_o
  );
endmodule
