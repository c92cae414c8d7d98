// A test bench that uses the model as its scoreboard, for our own BL55072A.
// With +fault, one data bit reaches the design wrongly, which the scoreboard must notice.
module scoreboard_tb;
  import bl55_dpi_pkg::*;

  localparam int Latency = 16;
  localparam int TicksPerFrame = 320;

  logic clk = 0, rst_n = 0, tick = 0, scl = 1, sda = 1, fault = 0;
  logic sda_pull;
  logic [15:0] com;
  logic [143:0] seg;
  chandle model;

  initial forever #42 clk = !clk;

  bl55072a dut (
      .clk_i     (clk),
      .rst_ni    (rst_n),
      .tick_i    (tick),
      .ext_tick_i(1'b0),
      .scl_i     (scl),
      .sda_i     ((sda ^ fault) && !sda_pull),
      .sda_pull_o(sda_pull),
      .com_o     (com),
      .seg_o     (seg)
  );

  function automatic void compare(string name, int pin, int expected, int actual);
    if (actual != expected) $fatal(1, "mismatch: %s%0d is %0d, not %0d", name, pin, actual, expected);
  endfunction

  task automatic drive(logic new_scl, logic new_sda);
    {scl, sda} = {new_scl, new_sda};
    bl55_check(model, bl55_set_lines(model, int'(scl), int'(sda)));
    #2500 bl55_advance_to(model, $time);
    compare("sda_pull", 0, bl55_pulls_sda(model, 0), int'(sda_pull));
  endtask

  // SDA is `first` as SCL rises and `second` as it falls, so this makes a START and a STOP too.
  task automatic pulse(logic first, logic second);
    drive(0, first);
    drive(1, first);
    drive(1, second);
    drive(0, second);
  endtask

  task automatic send(logic [7:0] value, logic [7:0] wrong_bits = 0);
    for (int index = 7; index >= 0; index--) begin
      fault = wrong_bits[index];
      pulse(value[index], value[index]);
    end
    fault = 0;
    pulse(1, 1);
  endtask

  task automatic tick_and_compare();
    @(negedge clk) tick = 1;
    @(negedge clk) tick = 0;
    repeat (Latency) @(negedge clk);
    bl55_check(model, bl55_tick(model, 1));
    for (int pin = 0; pin < 4; pin++) begin
      compare("com", pin, bl55_com_level(model, 0, pin), int'(com[4*pin+:4]));
    end
    for (int pin = 0; pin < 36; pin++) begin
      compare("seg", pin, bl55_seg_level(model, 0, pin), int'(seg[4*pin+:4]));
    end
  endtask

  initial begin
    model = bl55_create();
    bl55_check(model, bl55_add_chip(model, "BL55072A", 0, 0));
    bl55_check(model, bl55_set_manual_ticks(model, 1));
    #2000 rst_n = 1;
    #20000 bl55_advance_to(model, $time);

    pulse(1, 0);
    send(8'h7C);  // the address
    send(8'hC8);  // display on
    send(8'h00);  // from column 0
    send(8'hA5, $test$plusargs("fault") != 0 ? 8'h10 : 8'h00);
    pulse(0, 1);
    repeat (2 * TicksPerFrame) tick_and_compare();

    compare("pixel", 0, 1, bl55_pixel(model, 0, 0, 0));
    bl55_destroy(model);
    $display("the design agrees with the model");
    $finish;
  end
endmodule
