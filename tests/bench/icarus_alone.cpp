#include "icarus_alone.hpp"

#include <fmt/core.h>

#include "run/rig/rig.hpp"
#include "support/fixtures.hpp"

namespace bl55::bench {
namespace {

constexpr std::string_view bench_text = R"(`timescale 1ps/1ps
module bench;
  reg osc = 0, porb = 1, scl = 1, sda = 1;
  wire pulls;
  integer acks = 0;
  always #{} osc = !osc;
  always @(posedge pulls) acks = acks + 1;
  bl55070_core dut (.PORB(porb), .OSC_CK(osc), .SCL_IN(scl), .SDA_IN(sda && !pulls), .SDA_OE(pulls));
  initial begin
    #1 porb = 0;
    #{} porb = 1;
{}    $display("%0d", acks);
    $finish;
  end
endmodule
)";

struct Edges : Monitor {
  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_wire(const Board& board, BusLines master) override {
    text += fmt::format("    #(64'd{}) {{scl, sda}} = 2'b{:d}{:d};\n",
                        (board.now() - latest).count(), master.scl, master.sda);
    latest = board.now();
  }
  void on_end(const Board& board) override { on_wire(board, {}); }

  std::string text;
  Time latest{};
};

}  // namespace

Work icarus_alone(const Vector& vector, const Setup& setup) {
  Edges edges;
  const Outcome outcome = run_vector(vector, setup, std::array<Monitor*, 1>{&edges});
  const CloneTraits& traits = setup.clone->traits();
  const auto folder = std::make_shared<const test::Folder>();
  std::vector<std::string> compile{
      "iverilog", "-o", "bench.vvp",
      folder->write("bench.v",
                    fmt::format(bench_text, traits.part->oscillator.nominal.period().count() / 2,
                                reset_time(traits).count(), edges.text))};
  for (const char* name : {"bl55070_core.v", "bl55070_i2c.v", "bl55070_scan.v"}) {
    compile.push_back(test::source_path("examples/asic") / name);
  }
  run_process(compile, folder->path());
  return [folder, bytes = outcome.totals.bytes + outcome.totals.unknown_bytes] {
    const std::string acks = run_process({"vvp", "-n", "bench.vvp"}, folder->path()).output;
    if (acks != fmt::format("{}\n", bytes)) throw std::runtime_error("Icarus alone gave: " + acks);
  };
}

}  // namespace bl55::bench
