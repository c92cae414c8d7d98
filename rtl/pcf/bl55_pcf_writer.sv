// The PCF line's pointer and subaddress counter. Stores a data byte a bit per clock (pcf.fill).
module bl55_pcf_writer #(
    parameter logic [5:0] LastColumn = 6'd39
) (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic [2:0] subaddress_i,       // the A2..A0 pins
    input  logic [1:0] last_slot_i,
    input  logic       input_bank_i,
    input  logic [7:0] byte_i,             // steady for eight clocks from data_i
    input  logic       load_pointer_i,
    input  logic       load_subaddress_i,
    input  logic       data_i,
    output logic       data_ack_o,
    output logic       busy_o,             // RAM holds part of a byte
    output logic [5:0] pointer_o,
    output logic [3:0] write_o,
    output logic       bit_o
);
  logic [2:0] subaddress_q;
  logic [2:0] stored_q;  // bits of the byte done so far
  logic [1:0] row_q, row;
  logic storing, upper_bank, spills;

  assign busy_o     = stored_q != '0;
  assign storing    = data_i || busy_o;
  assign upper_bank = input_bank_i && !last_slot_i[1];  // pcf.bank
  assign bit_o      = byte_i[~stored_q];
  assign row        = row_q | {upper_bank, 1'b0};
  assign write_o    = storing && subaddress_q == subaddress_i ? 4'd1 << row : '0;

  // pcf.data-ack: the ACK cannot wait for the byte to be stored, so look ahead to its last column.
  always_comb begin
    case (last_slot_i)
      2'd0: spills = pointer_o > LastColumn - 6'd7;
      2'd1: spills = pointer_o > LastColumn - 6'd3;
      2'd2: spills = pointer_o > LastColumn - 6'd2;
      default: spills = pointer_o > LastColumn - 6'd1;
    endcase
  end
  assign data_ack_o = subaddress_q + {2'b0, spills} == subaddress_i;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      pointer_o    <= '0;
      subaddress_q <= '0;
      stored_q     <= '0;
      row_q        <= '0;
    end else if (storing) begin
      stored_q <= stored_q + 3'd1;
      if (row_q != last_slot_i && stored_q != 3'd7) begin
        row_q <= row_q + 2'd1;
      end else begin  // pcf.advance
        row_q <= '0;
        if (pointer_o != LastColumn) begin
          pointer_o <= pointer_o + 6'd1;
        end else begin
          pointer_o    <= '0;
          subaddress_q <= subaddress_q + 3'd1;
        end
      end
    end else if (load_pointer_i) begin
      pointer_o <= byte_i[5:0] > LastColumn ? '0 : byte_i[5:0];  // pcf.pointer-range
    end else if (load_subaddress_i) begin
      subaddress_q <= byte_i[2:0];
    end
  end
endmodule
