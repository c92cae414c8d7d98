#include <fmt/core.h>
#include <gmock/gmock.h>

#include <sstream>

#include "base/vcd/reader.hpp"
#include "base/vcd/writer.hpp"
#include "debug/wave/internals.hpp"

namespace bl55::vcd {
namespace {

using testing::ElementsAre;

/// Notes each value of four bits or each real.
struct Notes : Reader {
  explicit Notes(const std::string& text) : Reader("in") {
    std::istringstream lines(text);
    for (std::string one; std::getline(lines, one);) read_line(one);
    finish();
  }
  void on_variable(const Variable& variable) override {
    seen.push_back(fmt::format("{}.{}{} is {}", variable.scope.back(), variable.name,
                               variable.range, variable.code));
  }
  void on_time(double time) override { seen.push_back(fmt::format("at {}", time)); }
  void on_bits(std::string_view code, std::string_view digits) override {
    seen.push_back(fmt::format("{}={}{}{}{}", code, bit_of(digits, 3), bit_of(digits, 2),
                               bit_of(digits, 1), bit_of(digits, 0)));
  }
  void on_real(std::string_view code, double value) override {
    seen.push_back(fmt::format("{}={}V", code, value));
  }
  std::vector<std::string> seen;
};

TEST(Vcd, GivesVectorsRealsAndUnknowns) {
  EXPECT_THAT(Notes("$scope module m $end $var wire 4\n$ v [3:0] $end $enddefinitions $end\n"
                    "#7 b1 $ bZ0 $ bX $ bHLU1 $\nr-1.5e-1 %\nrNaN %")
                  .seen,
              ElementsAre("m.v[3:0] is $", "at 7", "$=0001", "$=zzz0", "$=xxxx", "$=10x1",
                          "%=-0.15V", "%=xxxx"));
}

TEST(Vcd, ReadsWhatItWrites) {
  std::ostringstream text;
  Writer out(text, "test", "1ns");
  out.enter("m");
  out.declare(27, 4, "v [3:0]");
  out.leave();
  out.change(3, 27, "10xz");
  out.advance(9);
  EXPECT_THAT(Notes(text.str()).seen, ElementsAre("m.v[3:0] is bb", "at 3", "bb=10xz", "at 9"));
}

TEST(Vcd, KeepsTheInternalsOfARestartedTraceOnce) {
  wave::Signals signals(wave::Signals::Keep::Earliest, 1000);
  wave::InternalsReader reader(signals, [](std::int64_t time) { return time; });
  const std::string head =
      "$version v $end\n$timescale 1ps $end\n$scope module dut $end\n$var wire 2 # q [1:0] $end\n"
      "$upscope $end\n$enddefinitions $end\n";
  reader.read(head + "#1\nb1 #\n" + head + "#2\nb1");
  reader.read("0 #\n");
  ASSERT_EQ(signals.variables().size(), 1);
  EXPECT_EQ(signals.variables()[0].name, "q [1:0]");
  const std::vector<wave::Change> changes = signals.take_changes();
  ASSERT_EQ(changes.size(), 2);
  EXPECT_EQ(changes[0].bits + changes[1].bits, "0110");
}

}  // namespace
}  // namespace bl55::vcd
