// Scans the glass with 1 MHz PWM. An RC filter on each pin turns the duty into a voltage.
module lcd_pwm (
    input  logic             clk,
    input  logic [3:0][35:0] ram,
    input  logic             display, half_bias, frame_inversion, all_on, all_off,
    input  logic [1:0]       frame_rate,
    input  logic [2:0]       blink,
    output logic [3:0]       com,
    output logic [35:0]      seg
);
  logic [3:0] pwm = 0;
  wire microsecond = pwm == 11;
  always_ff @(posedge clk) pwm <= microsecond ? 0 : pwm + 1;

  function automatic logic [11:0] half_slot_us(input logic [1:0] rate);
    case (rate)
      0: return 12'(125_000 / 80);
      1: return 12'(125_000 / 71);
      2: return 12'(125_000 / 64);
      3: return 12'(125_000 / 53);
    endcase
  endfunction

  function automatic logic [21:0] half_blink_us(input logic [2:0] setting);
    case (setting)
      1: return 1_000_000;
      2: return 500_000;
      3: return 250_000;
      4: return 1_500_000;
      default: return 2_500_000;
    endcase
  endfunction

  // Grade C choice: blinking is timed from the command that starts it.
  logic [21:0] blink_timer = 0;
  logic blink_dark = 0;
  always_ff @(posedge clk)
    if (microsecond) begin
      blink_timer <= blink_timer + 1;
      if (blink == 0 || blink > 5) {blink_dark, blink_timer} <= 0;
      else if (blink_timer >= half_blink_us(blink) - 1) {blink_dark, blink_timer} <= {!blink_dark, 22'd0};
    end

  logic [11:0] timer = 0;
  logic [2:0] step = 7;  // the slot, and which half of it
  logic odd_frame = 1;
  logic [35:0] row = 0;

  // These hold for a whole frame.
  logic running = 0, half = 0, by_frame = 0, force_on = 0, force_off = 0;
  logic [1:0] rate = 0;

  // Grade C choice: the scan stops with the frame under way, after a software reset too.
  wire [2:0] next_step = step + 1;
  always_ff @(posedge clk)
    if (microsecond) begin
      timer <= timer + 1;
      if (!running || timer == half_slot_us(rate) - 1) begin
        timer <= 0;
        if (step == 7) begin
          running <= display;
          odd_frame <= !odd_frame || !display;
          {half, by_frame, rate} <= {half_bias, frame_inversion, frame_rate};
          force_on <= all_on;
          force_off <= all_off || blink_dark;
        end
        if (step != 7 || display) step <= next_step;
        if (step[0]) row <= ram[next_step[2:1]];
      end
    end

  // Four waveforms serve all the pins. The levels are twelfths, and inverting one gives 12 minus it.
  wire flip = by_frame ? odd_frame : step[0];
  wire com_on = flip;
  wire com_off = flip ^ (pwm < (half ? 4'd6 : 4'd8));
  wire seg_on = !flip;
  wire seg_off = flip ^ (pwm < (half ? 4'd6 : 4'd4));

  wire [3:0] selected = 4'b0001 << step[2:1];
  wire [35:0] lit = force_off ? '0 : force_on ? '1 : row;

  logic [39:0] pins = 0;
  assign {com, seg} = pins;
  always_ff @(posedge clk)
    if (running) begin
      pins[39:36] <= (com_on ? selected : '0) | (com_off ? ~selected : '0);
      pins[35:0] <= (seg_on ? lit : '0) | (seg_off ? ~lit : '0);
    end else pins <= 0;
endmodule
