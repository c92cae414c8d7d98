#include <gmock/gmock.h>

#include "design/clone/clone_file.hpp"
#include "design/clone/design.hpp"
#include "design/clone/vhdl_assertion.hpp"
#include "design/clone/wiring.hpp"
#include "support/fixtures.hpp"

namespace bl55::clone {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::ThrowsMessage;

auto is_text(const char* text) { return Field(&Text::text, text); }

constexpr std::string_view header = "chip: BL55028\ntop: top\n";

std::string module_with(std::string_view body, std::string_view ports = "input clk_i,") {
  return std::string("module top (").append(ports) +
         " input scl_i, sda_i, output sda_pull_o, output [15:0] com_o, output [75:0] seg_o);\n" +
         std::string(body) + "\nendmodule\n";
}

class Sources : public testing::Test {
 protected:
  std::filesystem::path clone_file(std::string_view keys) const {
    return folder.write("c.yaml", std::string(header).append(keys));
  }

  /// Needs no compiler, so it is quick.
  Wiring wiring_of(const std::string& verilog, const std::string& keys = "") const {
    folder.write("top.sv", verilog);
    const CloneFile file = read_clone_file(clone_file("sources: [top.sv]\n" + keys));
    const TemporaryDirectory work;
    return wire(file, Design(file, work.path()).top_modules().at(0));
  }

  test::Folder folder;
};

TEST_F(Sources, AreBuiltAsListedAndAgainWhenAnIncludeIsShadowed) {
  folder.write("top.v", module_with("`include \"cfg/level.vh\"\nassign com_o = `LEVEL;"));
  folder.write("second/top.v", module_with("assign com_o = 9;"));
  folder.write("second/cfg/level.vh", "`define LEVEL 1\n");
  folder.write("first/other.vh", "");
  const auto file = clone_file("sources: [top.v]\ninclude_dirs: [first, second]\n");
  EXPECT_EQ(load_clone(file)->instantiate({})->outputs().coms, 1);
  folder.write("first/cfg/level.vh", "`define LEVEL 2\n");
  EXPECT_EQ(load_clone(file)->instantiate({})->outputs().coms, 2);
}

TEST_F(Sources, ComeFromFileLists) {
  for (const char* name : {"a.v", "ip/a.v", "ip/b c.v", "lib/cells.v", "inc/x.vh", "last.v"}) {
    folder.write(name, "");
  }
  setenv("BL55_TEST_LIB", "lib", 1);
  folder.write("sim/all.f",
               "// -f gone.f\r\n+incdir+inc+ip +define+A=1+B /* gone.v\r\n*/ a.v # gone.v\r\n"
               "-F ../ip/ip.f -v ${BL55_TEST_LIB}/cells.v -y $BL55_TEST_LIB +libext+.vg\r\n"
               "--top-module top\r\n");
  folder.write("ip/ip.f", "a.v \"b c.v\"");
  const CloneFile file = read_clone_file(clone_file("filelists: [sim/all.f]\nsources: last.v\n"));
  EXPECT_THAT(file.sources, ElementsAre(is_text("a.v"), is_text("sim/../ip/a.v"),
                                        is_text("sim/../ip/b c.v"), is_text("last.v")));
  EXPECT_THAT(file.include_dirs, ElementsAre(is_text("inc"), is_text("ip"), is_text("lib")));
  EXPECT_THAT(file.library_files, ElementsAre(is_text("lib/cells.v")));
  EXPECT_THAT(file.library_extensions, ElementsAre(".vg"));
  ASSERT_EQ(file.defines.size(), 2);
  EXPECT_EQ(file.defines[0].value.text, "1");
  EXPECT_THAT(file.traits.notes, ElementsAre(HasSubstr("all.f:5")));

  for (const auto& [line, cause] : {std::pair{"gone.v", "no file"},
                                    {"-f bad.f", "includes itself"},
                                    {"$BL55_TEST_UNSET/a.v", "BL55_TEST_UNSET"},
                                    {"-GWIDTH=3", "`parameters`"},
                                    {"-y", "needs a value"}}) {
    folder.write("bad.f", std::string("a.v\n") + line);
    EXPECT_THAT([&] { return read_clone_file(clone_file("filelists: [bad.f]\n")); },
                ThrowsMessage<InputError>(AllOf(HasSubstr("bad.f:2"), HasSubstr(cause))));
  }
}

TEST_F(Sources, HaveTheirDelaysSimulatedOnlyWhereNeeded) {
  const std::string lagging = "reg q, r; always @(posedge scl_i) q <= #1 !q; always @* #2 r = q;";
  const std::string ringing = "reg q; initial forever #5 q = !q;";
  EXPECT_FALSE(wiring_of(module_with(lagging)).simulates_delays);
  EXPECT_TRUE(wiring_of(module_with(lagging), "delays: simulate").simulates_delays);
  EXPECT_TRUE(wiring_of(module_with(lagging, "input osc_i,")).simulates_delays);
  EXPECT_FALSE(wiring_of(module_with(ringing), "delays: ignore").simulates_delays);
  for (const std::string& body : {ringing, std::string("wire q; assign #5 q = scl_i & ~q;"),
                                  std::string("reg q; always begin q = 0; #5 q = 1; #5; end")}) {
    EXPECT_TRUE(wiring_of(module_with(body)).simulates_delays) << body;
  }
}

TEST_F(Sources, KeepTheirOldMeaningAndGetNotes) {
  const Wiring wiring = wiring_of(
      "module pll (output out); endmodule\n" +
          module_with("pll pll ();", "input clk_i, osc_i, output sda_o, scl_o, scl_oe_o,"),
      "tie: {osc_i: 0}");
  for (const Role role : {Role::Oscillator, Role::SdaValue, Role::SclValue}) {
    EXPECT_FALSE(wiring.has(role));
  }
  EXPECT_THAT(wiring.notes,
              ElementsAre(HasSubstr("top.sv:3: pll has no logic"), HasSubstr("sda_o "),
                          HasSubstr("scl_o "), HasSubstr("scl_oe_o ")));
}

TEST_F(Sources, MistakesInTheNewKeysAreNamed) {
  folder.write("top.sv", module_with("", "input clk_i, input [3:0] bus, output real v,"));
  for (const auto& [keys, cause] : std::initializer_list<std::pair<const char*, const char*>>{
           {"ports: {tick_i: 'bus[4]'}", "declared as [3:0]"},
           {"ports: {tick_i: 'bus[1:0]'}", "width of 2"},
           {"ports: {tick_i: 'bus[0] & bus[1]'}", "needs a port"},
           {"ports: {tick_i: 'bus[0]', rst_ni: 'bus[0]'}", "already used"},
           {"ports: {com_o: [com_o, com_o]}", "2 entries"},
           {"ports: {com_o: 'com{n}'}", "'com0'"},
           {"ports: {sda_pull_o: v}", "volts"},
           {"ports: {tick_i: 'bus[0]', com_o: '{com_o, com_o}'}", "16 bits"},
           {"ports: {tick_i: 'bus[0]', sda_pull_o: 'gone | 1'}", "gone"},
           {"tie: {'bus[1]': 0}", "tie all of bus"},
           {"level: {average: 20us, bits: 1}", "or else one of"},
           {"level: {volts: -1}", "positive"},
           {"level: {floating: 13}", "0 to 12"},
           {"switches: [{com: a, twelfths: 0}, {com: b, twelfths: 12}]", "SEG pins need"},
           {"supports: {mux: [0]}", "1 to 4"},
           {"supports: {evr: [0]}", "'evr'"},
           {"clock: 999Hz", "1kHz"}}) {
    const std::string text = std::string("sources: [top.sv]\n") + keys;
    EXPECT_THAT([&] { return load_clone(clone_file(text)); },
                ThrowsMessage<InputError>(AllOf(HasSubstr("c.yaml:4"), HasSubstr(cause))));
  }
  EXPECT_THAT([&] { return wiring_of(module_with("", "")); },
              ThrowsMessage<InputError>(HasSubstr("no clock")));
  EXPECT_THAT([&] { return wiring_of(module_with("OSC osc ();")); },
              ThrowsMessage<InputError>(AllOf(HasSubstr("top.sv:2"), HasSubstr("needs a model"))));
}

TEST_F(Sources, VhdlAssertionsKeepTheirSeverityAndText) {
  folder.write("a.vhd",
               "assert a = ';' report \"severity error;\" -- ;\n  SEVERITY Warning;\n"
               "\tassert b; assert c report \"100% \" & \"wrong\" severity failure;\n");
  EXPECT_EQ(failure_action(folder.path(), "a.vhd:1:1"), ";");
  EXPECT_EQ(failure_action(folder.path(), "a.vhd:3:9"), "$fatal(1, \"assertion violation\");");
  EXPECT_EQ(failure_action(folder.path(), "a.vhd:3:19"), "$fatal(1, \"100%% wrong\");");
}

}  // namespace
}  // namespace bl55::clone
