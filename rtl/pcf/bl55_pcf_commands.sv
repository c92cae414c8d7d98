// The PCF line's command decoder and registers. bl55_pcf_writer has the pointer and subaddress.
module bl55_pcf_commands #(
    parameter int Part = bl55_pkg::BL55077
) (
    input  logic                      clk_i,
    input  logic                      rst_ni,
    input  logic                      command_i,
    input  logic                [6:0] opcode_i,
    input  logic                      stop_i,
    output logic                      load_pointer_o,
    output logic                      load_subaddress_o,
    output bl55_pkg::pcf_mode_t       mode_o,
    output logic                      input_bank_o,
    output logic                      asleep_o
);
  localparam bit HasSleep = bl55_pkg::has_sleep(Part);

  logic sleep_q;

  // 0 P5..P0, but BL55066 has no P5.
  assign load_pointer_o = command_i && !opcode_i[6] && !(Part == bl55_pkg::BL55066 && opcode_i[5]);
  // 1 1 0 0 A2 A1 A0, but BL55028 knows subaddress 0 alone.
  assign load_subaddress_o = command_i && opcode_i[6:3] == 4'b1100 &&
      !(Part == bl55_pkg::BL55028 && opcode_i[2:0] != '0);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin  // pcf.reset
      mode_o           <= '0;
      mode_o.last_slot <= 2'd3;
      input_bank_o     <= 1'b0;
      sleep_q          <= 1'b0;
      asleep_o         <= 1'b0;
    end else if (command_i) begin
      // pcf.sleep-detail: any command wakes the chip, and is then executed.
      asleep_o <= 1'b0;
      if (asleep_o) sleep_q <= 1'b0;

      casez (opcode_i)
        7'b10_?????: begin  // mode set: LP E B M1 M0
          mode_o.low_power <= opcode_i[4];
          mode_o.display   <= opcode_i[3];
          mode_o.half_bias <= opcode_i[2];
          mode_o.last_slot <= opcode_i[1:0] - 2'd1;
        end
        7'b1101_???: sleep_q <= HasSleep && opcode_i[2];  // sleep: S x x
        7'b1110_???: begin  // blink: A BF1 BF0
          mode_o.alternate <= opcode_i[2];
          mode_o.blink     <= opcode_i[1:0];
        end
        7'b11110_??: begin  // bank select: I O
          input_bank_o       <= opcode_i[1];
          mode_o.output_bank <= opcode_i[0];
        end
        default: ;
      endcase
    end else if (stop_i) begin
      asleep_o <= HasSleep && sleep_q;
    end
  end
endmodule
