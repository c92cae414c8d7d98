// I2C target that oversamples the bus at 12 MHz. Each strobe lasts one clock.
module i2c_target #(
    parameter logic [6:0] ADDRESS = 7'h3e
) (
    input  logic       clk,
    input  logic       scl_pin,
    inout  wire        sda_pin,
    output logic [7:0] rx,           // the latest bits, newest lowest
    output logic       got_command,  // in rx
    output logic       got_nibble,   // in rx[3:0]
    output logic       fetch,        // load tx and hold it for the byte
    input  logic [7:0] tx,
    output logic       sent_byte,
    output logic       stop
);
  // Two flip-flops synchronize a line, and two equal samples change it, which drops spikes under 83 ns.
  // Grade C choice: SDA gets no extra hold time, so it must not move before SCL falls.
  logic [2:0] scl_samples = '1, sda_samples = '1;
  logic scl = 1, sda = 1, scl_was = 1, sda_was = 1;

  always_ff @(posedge clk) begin
    scl_samples <= {scl_samples[1:0], scl_pin};
    sda_samples <= {sda_samples[1:0], sda_pin};
    if (scl_samples[2] == scl_samples[1]) scl <= scl_samples[1];
    if (sda_samples[2] == sda_samples[1]) sda <= sda_samples[1];
    scl_was <= scl;
    sda_was <= sda;
  end

  wire rise = scl && !scl_was;
  wire fall = !scl && scl_was;
  wire start = scl && scl_was && sda_was && !sda;
  assign stop = scl && scl_was && !sda_was && sda;

  typedef enum logic [2:0] {IDLE, ADDR, COMMAND, WRITE, READ} state_t;
  state_t state = IDLE;
  logic [3:0] bits = 0;  // rises of SCL in this byte, the ninth being the ACK
  logic [7:0] shift = 0;
  logic sda_low = 0;

  assign sda_pin = sda_low ? 1'b0 : 1'bz;
  assign rx = shift;
  assign got_command = fall && state == COMMAND && bits == 8;
  assign got_nibble = fall && state == WRITE && (bits == 4 || bits == 8);
  assign fetch = rise && state == READ && bits == 8;
  assign sent_byte = fall && state == READ && bits == 8;

  always_ff @(posedge clk)
    if (start || stop) begin
      state <= start ? ADDR : IDLE;
      bits <= 0;
      sda_low <= 0;
    end else if (rise) begin
      shift <= {shift[6:0], sda};
      bits <= bits + 1;
    end else if (fall && state != IDLE) begin
      sda_low <= 0;
      if (bits == 8) begin
        case (state)
          ADDR:
            if (shift[7:1] == ADDRESS) begin
              sda_low <= 1;
              state <= shift[0] ? READ : COMMAND;
            end else state <= IDLE;
          COMMAND: begin
            sda_low <= 1;
            if (!shift[7]) state <= WRITE;
          end
          WRITE: sda_low <= 1;
          default: ;
        endcase
      end else if (bits == 9) begin
        bits <= 0;
        // After the address, the ACK that we read back is our own.
        if (state == READ) begin
          if (shift[0]) state <= IDLE;
          else sda_low <= !tx[7];
        end
      end else if (state == READ) sda_low <= !tx[~bits[2:0]];
    end
endmodule
