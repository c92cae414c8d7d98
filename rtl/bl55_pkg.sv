// The table of parts, and the types that the modules share. Rule names in comments are those of
// docs/chips.md. Yosys 0.23 has no `return` or `import`, and needs `bl55_pkg::` even in here.
package bl55_pkg;

  typedef enum int {
    BL55028  = 55028,
    BL55066  = 55066,
    BL55070  = 55070,
    BL55072A = 55072,
    BL55076  = 55076,
    BL55077  = 55077,
    BL55080  = 55080
  } part_e;

  function automatic int seg_pins(input int part);
    case (part)
      bl55_pkg::BL55028: seg_pins = 19;
      bl55_pkg::BL55066: seg_pins = 24;
      bl55_pkg::BL55070, bl55_pkg::BL55080: seg_pins = 35;
      bl55_pkg::BL55072A: seg_pins = 36;
      default: seg_pins = 40;
    endcase
  endfunction

  function automatic int com_pins(input int part);
    com_pins = part == bl55_pkg::BL55080 ? 8 : 4;
  endfunction

  // The column after which the pointer wraps.
  function automatic logic [5:0] last_column(input int part);
    case (part)
      bl55_pkg::BL55028, bl55_pkg::BL55066: last_column = 6'd23;
      bl55_pkg::BL55080: last_column = 6'd34;
      bl55_pkg::BL55072A: last_column = 6'd35;
      default: last_column = 6'd39;
    endcase
  endfunction

  // With SA0 low.
  function automatic logic [6:0] bus_address(input int part);
    case (part)
      bl55_pkg::BL55070, bl55_pkg::BL55076, bl55_pkg::BL55077: bus_address = 7'h38;
      default: bus_address = 7'h3E;
    endcase
  endfunction

  function automatic logic has_sleep(input int part);
    has_sleep = part == bl55_pkg::BL55070 || part == bl55_pkg::BL55077;
  endfunction

  // The most clock edges that can fall within a time.
  function automatic int most_samples(input int clock_hz, input int nanoseconds);
    most_samples = clock_hz / 1000 * nanoseconds / 1_000_000 + 1;
  endfunction

  // What the next byte on the bus is to this chip.
  typedef enum logic [2:0] {
    BusIdle    = 3'd0,
    BusAddress = 3'd1,
    BusCommand = 3'd2,
    BusData    = 3'd3,
    BusRead    = 3'd4
  } bus_state_e;

  // The rows of drive.levels, and the two states of a display that is not driven. The codes are
  // chosen so that no bit is constant on any part.
  typedef enum logic [2:0] {
    AllLow      = 3'd0,
    AllHigh     = 3'd1,
    ThirdBias   = 3'd6,
    PcfHalfBias = 3'd2,
    BuHalfBias  = 3'd3,
    QuarterBias = 3'd7
  } scheme_e;

  // The columns of drive.levels.
  typedef enum logic [1:0] {
    ComSelected = 2'd0,
    ComOther    = 2'd1,
    SegOn       = 2'd2,
    SegOff      = 2'd3
  } role_e;

  // drive.levels, in twelfths.
  function automatic logic [3:0] level(input logic [2:0] scheme, input logic polarity_b,
                                       input logic [1:0] role);
    logic [15:0] by_role;
    case (scheme)
      bl55_pkg::AllLow: by_role = 16'h0000;
      bl55_pkg::AllHigh: by_role = 16'hCCCC;
      bl55_pkg::ThirdBias: by_role = polarity_b ? 16'h804C : 16'h4C80;
      bl55_pkg::PcfHalfBias: by_role = polarity_b ? 16'hC06C : 16'h0C60;
      bl55_pkg::BuHalfBias: by_role = polarity_b ? 16'h606C : 16'h6C60;
      default: by_role = polarity_b ? 16'h603C : 16'h6C90;
    endcase
    level = by_role[4*role+:4];
  endfunction

  // The PCF line's registers that a frame copies.
  typedef struct packed {
    logic       low_power;
    logic       display;
    logic       half_bias;
    logic [1:0] last_slot;    // mux - 1
    logic       alternate;
    logic [1:0] blink;
    logic       output_bank;
  } pcf_mode_t;

  // The BU line's registers, but for the pointer. Each part keeps the other's own ones at 0.
  typedef struct packed {
    logic [1:0] frame_rate;
    logic [1:0] power;
    logic       frame_inversion;
    logic       display;
    logic       all_on;
    logic       all_off;
    logic       half_bias;
    logic       external_clock;
    logic [2:0] blink;
    logic [4:0] evr;
  } bu_mode_t;

  // What a read returns (bu.register-select).
  typedef enum logic [1:0] {
    ReadRam     = 2'd0,
    ReadSetup   = 2'd1,
    ReadDisplay = 2'd2
  } source_e;

endpackage
