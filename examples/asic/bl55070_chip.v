// The whole BL55070: the core, with models of what is analog around it. It has no clock or reset
// port. The models have inertial delays, so it needs an event-driven simulator.
`timescale 1ns / 1ps

module bl55070_chip #(
    parameter real VLCD = 3.3
) (
    input  wire SCL,
    inout  wire SDA,
    output real COM[0:3],
    output real SEG[0:34]
);
  wire osc_en, osc_slow, sda_out, sda_oe, bias2, scl_in, sda_in;
  wire [38:0] v0, v1, v2, v3;  // switch enables, {COM, SEG}

  // The power-on reset takes hold as the supply rises, and lets go 50 us later.
  reg porb;
  initial begin
    #100 porb = 1'b0;
    #50_000 porb = 1'b1;
  end

  // The RC oscillator is 2% slow, and finishes its cycle before it stops.
  reg osc = 1'b0;
  always begin
    wait (osc_en === 1'b1);
    repeat (2) #(osc_slow ? 16_450 : 2_835) osc = !osc;
  end

  // A pulse that is shorter than a gate's delay does not pass it, which filters spikes. SDA is 330 ns
  // slower than a fall of SCL, for its hold time, and about as slow as a rise.
  buf #(400, 120) scl_pad (scl_in, SCL);
  buf #450 sda_pad (sda_in, SDA);
  bufif1 #60 sda_driver (SDA, sda_out, sda_oe);

  bl55070_core core (
      .PORB(porb), .OSC_CK(osc), .OSC_EN(osc_en), .OSC_SLOW(osc_slow),
      .SCL_IN(scl_in), .SDA_IN(sda_in), .SDA_OUT(sda_out), .SDA_OE(sda_oe), .BIAS2(bias2),
      .COM_V0(v0[38:35]), .COM_V1(v1[38:35]), .COM_V2(v2[38:35]), .COM_V3(v3[38:35]),
      .SEG_V0(v0[34:0]), .SEG_V1(v1[34:0]), .SEG_V2(v2[34:0]), .SEG_V3(v3[34:0])
  );

  genvar pin;
  generate
    for (pin = 0; pin < 39; pin = pin + 1) begin : g_pad
      wire [3:0] closed;
      assign #20 closed = {v3[pin], v2[pin], v1[pin], v0[pin]};
      real volts;
      always @(closed, bias2)
        case (closed)
          4'b0000: ;  // the glass holds its charge
          4'b0001: volts = 0.0;
          4'b0010: volts = bias2 ? VLCD / 2 : VLCD / 3;
          4'b0100: volts = bias2 ? VLCD / 2 : VLCD * 2 / 3;
          4'b1000: volts = VLCD;
          default: volts = $bitstoreal(64'h7FF8_0000_0000_0000);  // a short or an X is not a number
        endcase
      if (pin < 35) assign SEG[pin] = volts;
      else assign COM[pin-35] = volts;
    end
  endgenerate
endmodule
