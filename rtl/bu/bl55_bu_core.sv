// A chip of the BU line, up to the outputs of bl55_drive. A part's top turns those into levels,
// and the board top into PWM.
module bl55_bu_core #(
    parameter  int Part    = bl55_pkg::BL55072A,
    parameter  int ClockHz = 12_000_000,
    localparam int Segs    = bl55_pkg::seg_pins(Part),
    localparam int Coms    = bl55_pkg::com_pins(Part)
) (
    input  logic                         clk_i,
    input  logic                         rst_ni,
    input  logic                         tick_i,
    input  logic                         ext_tick_i,
    input  logic                         scl_i,
    input  logic                         sda_i,
    output logic                         sda_pull_o,
    output logic              [     4:0] evr_o,         // this frame's contrast
    output logic                         moved_o,
    output logic              [Segs-1:0] lit_o,
    output logic              [Coms-1:0] selected_o,
    output bl55_pkg::scheme_e            scheme_o,
    output logic                         polarity_b_o
);
  localparam int RowBits = $clog2(Coms);

  logic [7:0] bus_byte;
  logic [3:0] bits;
  logic command, data, nibble, sent, stop, read_bit;

  bl55_i2c_target #(
      .ClockHz (ClockHz),
      .Readable(1'b1)
  ) u_target (
      .clk_i,
      .rst_ni,
      .scl_i,
      .sda_i,
      .sda_pull_o,
      .address_i (bl55_pkg::bus_address(Part)),
      .data_ack_i(1'b1),
      .read_bit_i(read_bit),
      .bits_o    (bits),
      .byte_o    (bus_byte),
      .command_o (command),
      .data_o    (data),
      .nibble_o  (nibble),
      .sent_o    (sent),
      .stop_o    (stop)
  );

  // Nothing is read in the ACK slot, and only BL55080 stores a whole byte at once.
  logic unused_bus;
  assign unused_bus = bits[3] ^ bus_byte[7];

  bl55_pkg::bu_mode_t mode;
  logic [5:0] address;
  logic reset, adset;

  bl55_bu_commands #(
      .Part(Part)
  ) u_commands (
      .clk_i,
      .rst_ni,
      .command_i(command),
      .opcode_i (bus_byte[6:0]),
      .stop_i   (stop),
      .reset_o  (reset),
      .adset_o  (adset),
      .address_o(address),
      .mode_o   (mode)
  );

  logic [5:0] pointer;
  logic [Coms-1:0] column;
  logic [Segs-1:0] row;
  logic [RowBits-1:0] read_row, slot;
  logic write, step;

  bl55_bu_access #(
      .Part(Part)
  ) u_access (
      .clk_i,
      .reset_i     (reset),
      .mode_i      (mode),
      .adset_i     (adset),
      .address_i   (address),
      .received_i  (bus_byte[Coms-1:0]),
      .data_i      (data),
      .nibble_i    (nibble),
      .sent_i      (sent),
      .bit_number_i(bits[2:0]),
      .read_bit_o  (read_bit),
      .pointer_o   (pointer),
      .write_o     (write),
      .column_o    (column),
      .row_o       (read_row),
      .row_i       (row),
      .row_taken_i (step)
  );

  bl55_ram #(
      .Segs(Segs),
      .Coms(Coms)
  ) u_ram (
      .clk_i,
      .rst_ni,
      .column_i(pointer),
      .write_i ({Coms{write}}),
      .data_i  (column),
      .row_i   (step ? slot : read_row),
      .row_o   (row)
  );

  bl55_pkg::scheme_e scheme;
  logic new_slot, all_off, all_on, polarity_b;

  bl55_bu_scan #(
      .Part(Part)
  ) u_scan (
      .clk_i,
      .reset_i     (reset),
      .tick_i,
      .ext_tick_i,
      .mode_i      (mode),
      .evr_o,
      .step_o      (step),
      .new_slot_o  (new_slot),
      .slot_o      (slot),
      .all_off_o   (all_off),
      .all_on_o    (all_on),
      .scheme_o    (scheme),
      .polarity_b_o(polarity_b)
  );

  bl55_drive #(
      .Segs(Segs),
      .Coms(Coms)
  ) u_drive (
      .clk_i,
      .step_i      (step),
      .new_slot_i  (new_slot),
      .row_i       (row),
      .all_off_i   (all_off),
      .all_on_i    (all_on),
      .selected_i  (Coms'(1) << slot),
      .scheme_i    (scheme),
      .polarity_b_i(polarity_b),
      .moved_o,
      .lit_o,
      .selected_o,
      .scheme_o,
      .polarity_b_o
  );
endmodule
