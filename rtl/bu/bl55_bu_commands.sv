// The BU line's command decoder and registers. bl55_bu_access has the pointer.
module bl55_bu_commands #(
    parameter int Part = bl55_pkg::BL55072A
) (
    input  logic                     clk_i,
    input  logic                     rst_ni,
    input  logic                     command_i,
    input  logic               [6:0] opcode_i,
    input  logic                     stop_i,
    output logic                     reset_o,    // power-on or software reset
    output logic                     adset_o,
    output logic               [5:0] address_o,  // of that ADSET
    output bl55_pkg::bu_mode_t       mode_o
);
  localparam bit Is55080 = Part == bl55_pkg::BL55080;

  logic pointer_msb_q;
  logic icset;

  assign icset     = opcode_i[6:3] == (Is55080 ? 4'b1110 : 4'b1101);
  assign reset_o   = !rst_ni || (command_i && icset && opcode_i[1]);
  assign adset_o   = command_i && !opcode_i[6] && (Is55080 || !opcode_i[5]);
  assign address_o = {Is55080 ? opcode_i[5] : pointer_msb_q, opcode_i[4:0]};  // bu.pointer-msb

  always_ff @(posedge clk_i) begin
    if (reset_o) begin  // bu.reset, bu.soft-reset
      mode_o                 <= '0;
      mode_o.power           <= 2'd2;
      mode_o.frame_inversion <= Is55080;
      pointer_msb_q          <= 1'b0;
    end else if (command_i && Is55080) begin
      casez (opcode_i)
        7'b10_?????: mode_o.evr <= opcode_i[4:0];  // EVRSET: E4..E0
        7'b110_????: begin  // DISCTL: FR1 FR0 SR1 SR0
          mode_o.frame_rate <= opcode_i[3:2];
          mode_o.power      <= opcode_i[1:0];
        end
        7'b1110_???: begin  // ICSET: M R D
          mode_o.frame_inversion <= opcode_i[2];
          mode_o.display         <= opcode_i[0];
        end
        7'b11110_??: begin  // APCTL: ON OFF
          mode_o.all_on  <= opcode_i[1];
          mode_o.all_off <= opcode_i[0];
        end
        default: ;
      endcase
    end else if (command_i) begin
      casez (opcode_i)
        7'b01_?????: begin  // DISCTL: FR1 FR0 DM SR1 SR0
          mode_o.frame_rate      <= opcode_i[4:3];
          mode_o.frame_inversion <= opcode_i[2];
          mode_o.power           <= opcode_i[1:0];
        end
        7'b10_?????: begin  // MODESET: x D B x x
          mode_o.display   <= opcode_i[3];
          mode_o.half_bias <= opcode_i[2];
        end
        7'b1101_???: begin  // ICSET: A5 R O
          pointer_msb_q         <= opcode_i[2];
          mode_o.external_clock <= opcode_i[0];
        end
        7'b1110_???: mode_o.blink <= opcode_i[2:0];  // BLKCTL: K2 K1 K0
        7'b11111_??: begin  // APCTL: ON OFF
          mode_o.all_on  <= opcode_i[1];
          mode_o.all_off <= opcode_i[0];
        end
        default: ;
      endcase
    end else if (stop_i) begin
      pointer_msb_q <= 1'b0;  // bu.pointer-msb-life
    end
  end
endmodule
