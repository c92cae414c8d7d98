// The BU line's pointer, and the bus's writes to RAM and reads of RAM and registers.
module bl55_bu_access #(
    parameter  int Part    = bl55_pkg::BL55072A,
    localparam int Segs    = bl55_pkg::seg_pins(Part),
    localparam int Coms    = bl55_pkg::com_pins(Part),
    localparam int RowBits = $clog2(Coms)
) (
    input  logic                             clk_i,
    input  logic                             reset_i,
    input  bl55_pkg::bu_mode_t               mode_i,
    input  logic                             adset_i,
    input  logic               [        5:0] address_i,
    input  logic               [   Coms-1:0] received_i,   // the latest bits, newest lowest
    input  logic                             data_i,
    input  logic                             nibble_i,
    input  logic                             sent_i,
    input  logic               [        2:0] bit_number_i,
    output logic                             read_bit_o,
    output logic               [        5:0] pointer_o,
    output logic                             write_o,
    output logic               [   Coms-1:0] column_o,
    output logic               [RowBits-1:0] row_o,
    input  logic               [   Segs-1:0] row_i,
    input  logic                             row_taken_i   // the scan has the RAM in this clock
);
  localparam logic [5:0] LastColumn = bl55_pkg::last_column(Part);
  localparam bit Nibbles = Coms == 4;

  bl55_pkg::source_e source_q;
  // Its unassigned bits always read 0.
  // verilator coverage_off
  logic [7:0] setup_register;
  // verilator coverage_on
  logic [7:0] display_register;
  logic [5:0] read_column;

  function automatic logic [5:0] after(input logic [5:0] column);
    after = column == LastColumn ? '0 : column + 6'd1;
  endfunction

  // bu.fill, bu.nibble
  assign write_o = data_i || (Nibbles && nibble_i);
  for (genvar r = 0; r < Coms; r++) begin : g_first_bit_is_row_0
    assign column_o[r] = received_i[Coms-1-r];
  end

  always_ff @(posedge clk_i) begin
    if (reset_i) begin
      pointer_o <= '0;
      source_q  <= bl55_pkg::ReadRam;
    end else if (adset_i) begin  // bu.register-select, bu.pointer-range
      if (address_i == LastColumn + 6'd1 || address_i == LastColumn + 6'd2) begin
        source_q <= address_i[0] == LastColumn[0] ? bl55_pkg::ReadDisplay : bl55_pkg::ReadSetup;
        if (Part == bl55_pkg::BL55080) pointer_o <= '0;
      end else begin
        source_q  <= bl55_pkg::ReadRam;
        pointer_o <= address_i > LastColumn ? '0 : address_i;
      end
    end else if (write_o) begin
      pointer_o <= after(pointer_o);
    end else if (sent_i && source_q == bl55_pkg::ReadRam) begin  // bu.read-detail
      pointer_o <= Nibbles ? after(after(pointer_o)) : after(pointer_o);
    end
  end

  // bu.registers
  assign setup_register = Part == bl55_pkg::BL55080 ? {3'b0, mode_i.evr} :
      {2'b0, mode_i.half_bias, mode_i.external_clock, 1'b0, mode_i.blink};
  assign display_register = {
    mode_i.frame_rate,
    mode_i.power,
    mode_i.frame_inversion,
    mode_i.display,
    mode_i.all_on,
    mode_i.all_off
  };

  assign row_o       = bit_number_i[RowBits-1:0];
  assign read_column = Nibbles && bit_number_i[2] ? after(pointer_o) : pointer_o;

  // The bit is fetched while SCL is high, which leaves time to yield the RAM's one read port.
  always_ff @(posedge clk_i) begin
    if (reset_i || !row_taken_i) begin
      case (source_q)
        bl55_pkg::ReadSetup: read_bit_o <= setup_register[~bit_number_i];
        bl55_pkg::ReadDisplay: read_bit_o <= display_register[~bit_number_i];
        default: read_bit_o <= row_i[read_column];
      endcase
    end
  end
endmodule
