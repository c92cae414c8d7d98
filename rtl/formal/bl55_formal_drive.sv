// Judges the COM and SEG pins at one instant against drive.levels and pcf.spare-com.
module bl55_formal_drive #(
    parameter int Segs = 40,
    parameter int Coms = 4,
    parameter bit Pcf  = 1'b1
) (
    input  logic [4*Coms-1:0] com_i,
    input  logic [4*Segs-1:0] seg_i,
    input  logic [       1:0] last_slot_i,  // PCF line: mux - 1
    output logic              idle_o,
    output logic              legal_o,      // one row of the table, in one polarity, fits all pins
    output logic              one_slot_o,
    output logic [  Coms-1:0] at_rail_o
);
  // The table's rows for this part, A then B, each as: COM in its slot, other COM, SEG on, SEG off.
  localparam logic [63:0] Rows =
      Coms == 8 ? {2{32'h09C6_C306}} : {32'h08C4_C408, Pcf ? 32'h06C0_C60C : 32'h06C6_C606};

  logic [3:0] fits;
  for (genvar r = 0; r < 4; r++) begin : g_row
    localparam logic [15:0] Row = Rows[16*r+:16];
    logic [Coms-1:0] com_fits;
    logic [Segs-1:0] seg_fits;
    for (genvar i = 0; i < Coms; i++) begin : g_com
      assign com_fits[i] = com_i[4*i+:4] == Row[15:12] || com_i[4*i+:4] == Row[11:8];
    end
    for (genvar i = 0; i < Segs; i++) begin : g_seg
      assign seg_fits[i] = seg_i[4*i+:4] == Row[7:4] || seg_i[4*i+:4] == Row[3:0];
    end
    assign fits[r] = &{com_fits, seg_fits};
  end

  assign idle_o  = {com_i, seg_i} == {(Coms + Segs) {Pcf ? 4'd12 : 4'd0}};
  assign legal_o = fits != '0;

  for (genvar i = 0; i < Coms; i++) begin : g_com
    assign at_rail_o[i] = com_i[4*i+:4] == 4'd0 || com_i[4*i+:4] == 4'd12;
  end

  logic [3:0] low;
  assign low = at_rail_o[3:0];

  always_comb begin
    case (Pcf ? last_slot_i : 2'd3)
      2'd0: one_slot_o = low == 4'b1111;
      2'd1: one_slot_o = low == 4'b0101 || low == 4'b1010;
      2'd2: one_slot_o = low == 4'b0001 || low == 4'b1010 || low == 4'b0100;
      default: one_slot_o = at_rail_o != '0 && (at_rail_o & (at_rail_o - 1'b1)) == '0;
    endcase
  end
endmodule
