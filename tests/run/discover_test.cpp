#include <gmock/gmock.h>

#include "design/clone/clone_file.hpp"
#include "run/discover/advice.hpp"
#include "run/discover/levels.hpp"
#include "support/fixtures.hpp"

namespace bl55::discover {
namespace {

namespace fs = std::filesystem;
using clone::Role;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

// Every name here misleads: both polarities, the input that must be high, and the unnamed 16 MHz.
// Its frame is 288 ticks of 694 clocks, which is 80 Hz at that rate.
// SCL and SDA reach the core 20 clocks late. With FAULT 1 its levels are halved, and with 2 it
// pulls SDA for good.
constexpr std::string_view misleading = R"(
module lcd (input clk, rst, mode, scl, sda_in, input [1:0] fault, output sda_oe, sda_debug_oe,
            output [11:0] com, output [107:0] seg);
  reg [19:0] scls, sdas;
  always @(posedge clk) {scls, sdas} <= {scls[18:0], scl, sdas[18:0], sda_in};
  wire line;
  wire [11:0] coms;
  wire [107:0] segs;
  pullup (line);
  assign line = sdas[19] ? 1'bz : 1'b0;
  bu_lcd #(.DIVIDE(694)) core (.CLK(clk), .RESET(!rst || !mode), .OSC(1'b0), .OSCIN(1'b0),
                               .SCL(scls[19]), .SDA(line), .COM(coms), .SEG(segs));
  assign sda_oe = !core.pull && fault != 2;
  assign com = fault == 1 ? coms >> 1 & {4{3'b011}} : coms;
  assign seg = fault == 1 ? segs >> 1 & {36{3'b011}} : segs;
endmodule
)";

class Init : public testing::Test {
 protected:
  clone::CloneFile init(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"init", "-o", folder.path() / "clone.yaml"});
    const ProcessResult result = test::run_bl55(arguments);
    EXPECT_EQ(result.status, 0) << result.output;
    output = result.output;
    return clone::read_clone_file(folder.path() / "clone.yaml");
  }

  clone::CloneFile init_example(const std::string& name) {
    std::vector<std::string> sources;
    const fs::path example = test::source_path("examples") / name;
    for (const clone::Text& source : clone::read_clone_file(example / "clone.yaml").sources) {
      sources.push_back(example / source.text);
    }
    return init(sources);
  }

  test::Folder folder;
  std::string output;
};

TEST_F(Init, FindsOutWhatNamesHideAndVerifyNamesAWrongKey) {
  const fs::path cores = test::source_path("examples/clones");
  folder.write("lcd.v", misleading);
  const fs::path list = folder.write("rtl.f", "lcd.v \"" + (cores / "bu_lcd.v").string() + "\" \"" +
                                                  (cores / "i2c_port.v").string() + "\"");
  const clone::CloneFile file = init({"-f", list});
  EXPECT_EQ(file.traits.part->name, "BL55072A");
  EXPECT_EQ(file.ports.at(Role::Reset)[0].text, "rst");
  EXPECT_EQ(file.ports.at(Role::SdaPull)[0].text, "!sda_oe");
  EXPECT_EQ(file.ties.at(0).value.text, "1");
  EXPECT_EQ(file.level.twelfths.value().text, "$code * 2");
  EXPECT_EQ(file.traits.clock.hertz, 16e6);
  EXPECT_GT(file.traits.latency, 20);
  EXPECT_LT(file.traits.latency, 48);
  EXPECT_THAT(output, HasSubstr("sda_debug_oe looks like a bus line"));

  const auto advice_with = [&](const std::string& from, const std::string& to, int fault = 0) {
    std::string text = file.bytes;
    text.replace(text.find("fault: 0"), 8, "fault: $variant");
    text.replace(text.find(from), from.size(), to);
    return advise(folder.write("other.yaml", text), fault);
  };
  const auto names = [](Advice::Key key) { return testing::Contains(Field(&Advice::key, key)); };
  EXPECT_THAT(advice_with("", ""), Not(names(Advice::Key::Clock)));
  EXPECT_THAT(advice_with("", ""), Not(names(Advice::Key::Latency)));
  EXPECT_THAT(advice_with("16MHz", "8MHz"), names(Advice::Key::Clock));
  EXPECT_THAT(advice_with("latency:", "# latency:"), names(Advice::Key::Latency));
  EXPECT_THAT(advice_with("", "", 1), ElementsAre(Field(&Advice::key, Advice::Key::Level)));
  EXPECT_THAT(advice_with("", "", 2), ElementsAre(Field(&Advice::text, HasSubstr("sda_pull_o"))));
  EXPECT_THAT(advice_with("rst_ni: rst", "rst_ni: '!rst'"),
              ElementsAre(Field(&Advice::text, HasSubstr("rst_ni"))));
}

TEST_F(Init, FindsTheSwitchesAndBiasSelectOfAnAsicCore) {
  const clone::CloneFile file = init_example("asic");
  std::vector<std::string> levels;
  for (const clone::Switch& one : file.switches) levels.push_back(one.twelfths.text);
  EXPECT_THAT(levels, ElementsAre("0", "dut.BIAS2 ? 6 : 4", "dut.BIAS2 ? 6 : 8", "12"));
  EXPECT_EQ(file.ports.at(Role::Oscillator)[0].text, "OSC_CK");
  EXPECT_EQ(file.ports.at(Role::SdaValue)[0].text, "SDA_OUT");
  EXPECT_FALSE(file.traits.ideal_pads) << "only the user may excuse a rule";
  EXPECT_THAT(advise(file.traits.file, 0), ElementsAre(Field(&Advice::key, Advice::Key::Pads)));
}

TEST_F(Init, FindsThePwmOfABoard) {
  const clone::CloneFile file = init_example("fpga");
  EXPECT_EQ(file.level.window, std::chrono::microseconds(10));
  EXPECT_EQ(file.ports.at(Role::Seg)[0].text, "lcd_seg{n}");
  EXPECT_THAT(output, Not(HasSubstr("To do")));
  EXPECT_THAT(advise(file.traits.file, 0), IsEmpty());
}

TEST(Ladders, ExplainNoWrongLevel) {
  const Part& part = *find_part("BL55076");
  const auto explained = [&](int bits, int top, int other_com, int dark) {
    const Showing codes{{0, top, dark},
                        {other_com, top, dark},
                        {top, 0, top - dark},
                        {top - other_com, 0, top - dark}};
    return std::ranges::any_of(usual_ladders(part, bits),
                               [&](const Ladder& one) { return one.explains(codes, part, false); });
  };
  EXPECT_TRUE(explained(3, 6, 4, 2));
  EXPECT_TRUE(explained(3, 4, 3, 1));
  EXPECT_FALSE(explained(4, 12, 7, 5));
  EXPECT_FALSE(explained(3, 6, 2, 4));
  EXPECT_EQ(level_expression({0, 4, 8, 12}, 3), "$code > 3 ? 15 : $code * 4");
}

}  // namespace
}  // namespace bl55::discover
