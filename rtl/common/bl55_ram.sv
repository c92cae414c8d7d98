// The display RAM: written a column at a time and read a row at a time. It is flip-flops, because
// a slot takes a whole row in one clock and reset clears it (ram.power-on).
module bl55_ram #(
    parameter int Segs = 40,
    parameter int Coms = 4
) (
    input  logic                    clk_i,
    input  logic                    rst_ni,
    input  logic [             5:0] column_i,  // one without a SEG pin keeps nothing
    input  logic [        Coms-1:0] write_i,   // a bit per row
    input  logic [        Coms-1:0] data_i,
    input  logic [$clog2(Coms)-1:0] row_i,
    output logic [        Segs-1:0] row_o
);
  (* mem2reg *) logic [Segs-1:0] rows_q[Coms];

  function automatic logic [Segs-1:0] with_bit(input logic [Segs-1:0] row, input logic value);
    with_bit = value ? row | Segs'(1) << column_i : row & ~(Segs'(1) << column_i);
  endfunction

  always_ff @(posedge clk_i) begin
    for (int r = 0; r < Coms; r++) begin
      // One assignment rather than two: a simulator checks for each in every clock.
      if (!rst_ni || write_i[r]) rows_q[r] <= rst_ni ? with_bit(rows_q[r], data_i[r]) : '0;
    end
  end

  assign row_o = rows_q[row_i];
endmodule
