#include "bl55/clone/clone.hpp"

#include <gmock/gmock.h>

#include <future>

#include "design/clone/builder.hpp"
#include "design/clone/cache.hpp"
#include "design/designs.hpp"
#include "support/fixtures.hpp"

namespace bl55 {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr abi::Burst one_clock{.clocks = 1};
constexpr abi::Burst one_tick{.clocks = 1, .ticks = 1};

std::unique_ptr<Instance> after_reset(const Clone& clone, const InstanceOptions& options = {}) {
  std::unique_ptr<Instance> instance = clone.instantiate(options);
  instance->run_bare({.reset = true}, {.clocks = 16});
  instance->run({}, one_clock);
  return instance;
}

TEST(OwnClone, EveryPartLoadsAndResets) {
  for (const Part& part : parts()) {
    const auto clone = own_clone(part);
    const CloneTraits& traits = clone->traits();
    EXPECT_EQ(traits.part, &part);
    EXPECT_TRUE(traits.has_tick && traits.probes_ram);
    EXPECT_EQ(traits.has_external_tick, part.has_clock_select());
    EXPECT_EQ(traits.pulls_sync, part.cascadable);
    EXPECT_EQ(traits.probed_registers, registers_of(part));
    EXPECT_EQ(after_reset(*clone)->probe().registers, reset_registers(part)) << part.name;
  }
}

TEST(OwnClone, ASeedDecidesTheFlipFlopsOnAnyThread) {
  const auto clone = own_clone(*find_part("BL55080"));
  const auto states = [&] {
    std::vector<Ram> rams;
    for (std::uint32_t seed = 0; seed < 500; ++seed) {
      rams.push_back(clone->instantiate({.seed = seed})->probe().ram);
    }
    return rams;
  };
  auto other = std::async(std::launch::async, states);
  const std::vector<Ram> rams = states();
  EXPECT_EQ(rams, other.get());
  EXPECT_EQ(std::set(rams.begin(), rams.end()).size(), rams.size());
  EXPECT_EQ(clone->instantiate({.initial_state = InitialState::Zeros})->probe().ram, Ram{});
  EXPECT_EQ(clone->instantiate({.initial_state = InitialState::Ones})->probe().ram,
            full_ram(*clone->traits().part));
}

class OddClone : public testing::Test {
 protected:
  OddClone() {
    fs::create_directory(folder.path() / "first");
    folder.write("my rtl/odd one.sv", test::odd_verilog);
    folder.write("my includes/odd values.vh", "`define BASE 40\n");
    folder.write("old.v", "module old(input clk); reg bit; endmodule // Not SystemVerilog\n");
    folder.write("table.hex", "5 @17 A\n");
  }

  test::Folder folder;
  fs::path file = folder.write("odd clone.yaml", test::odd_clone_file);
};

TEST_F(OddClone, IsWiredAsItsFileSays) {
  const auto clone = load_clone(file);
  const CloneTraits& traits = clone->traits();
  EXPECT_TRUE(traits.has_tick && traits.has_subaddress && !traits.sda_is_inout);
  EXPECT_TRUE(traits.hears_sync && traits.pulls_sync);
  EXPECT_FALSE(traits.has_sa0);
  EXPECT_EQ(traits.waivers.at(Rule::BusSpike), "no filter");

  const auto chip =
      after_reset(*clone, {.device = {.subaddress = 6}, .initial_state = InitialState::Ones});
  EXPECT_EQ(chip->outputs().coms, 0x8C80);
  EXPECT_EQ(chip->outputs().segs[0], 0x36);
  EXPECT_EQ(chip->outputs().segs[2], 0x9000'0000);
  const State state = chip->probe();
  EXPECT_EQ(state.ram[0], 5);
  EXPECT_EQ(state.ram[23], 10);
  EXPECT_EQ(state.registers, (Registers{.pointer = 42, .subaddress = 255, .blink = 1}));

  EXPECT_EQ(chip->run({.sda = false}, {.clocks = 50}), 50);
  EXPECT_EQ(chip->probe().registers.display, 1);
  EXPECT_EQ(chip->run({}, {.clocks = 50, .ticks = 50}), 1);
  EXPECT_EQ(chip->outputs().coms, 0x8C8C);
  EXPECT_EQ(chip->probe().registers.mux, 255);
  for (const auto& [sda, pulls] :
       {std::pair{true, abi::pulls_sda}, {false, abi::forces_sda_high}, {true, abi::pulls_scl}}) {
    chip->run({.sda = sda}, one_tick);
    chip->run({.sda = sda}, one_clock);
    EXPECT_EQ(chip->outputs().pulls, pulls);
  }
  chip->run({.sync = false}, one_clock);
  EXPECT_EQ(chip->outputs().pulls, abi::pulls_scl);
  chip->run({.sync = false}, one_tick);
  EXPECT_EQ(chip->outputs().pulls, abi::pulls_sync);
}

TEST_F(OddClone, FaultsAreThrownAndItsPrintingIsNotShown) {
  const auto clone = load_clone(file);
  std::uint32_t variant = 0;
  for (const char* cause :
       {"odd one.sv:25: the clone called $finish",
        "odd one.sv:26: $fatal, $error or a failed assertion in dut: count is 3",
        "odd one.sv:27: the clone called $stop", "never settles", "never settles: a loop"}) {
    const auto chip = after_reset(*clone->variant(++variant));
    testing::internal::CaptureStdout();
    testing::internal::CaptureStderr();
    std::string fault;
    try {
      chip->run_bare({}, {.clocks = 3, .ticks = 1});
    } catch (const CloneFault& error) {
      fault = error.what();
    }
    EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
    EXPECT_THAT(fault, HasSubstr(cause));
  }
  EXPECT_FALSE(fs::exists("odd.log"));
  EXPECT_THAT([&] { return clone->variant(6)->instantiate({}); },
              ThrowsMessage<CloneFault>(HasSubstr("wrong mode")));
  fs::remove(folder.path() / "table.hex");
  EXPECT_THAT([&] { return clone->instantiate({}); },
              ThrowsMessage<CloneFault>(HasSubstr("table.hex")));
}

TEST_F(OddClone, IsRebuiltOnlyWhenAnInputChanges) {
  const auto build = [&] {
    return clone::build_library(clone::read_clone_file(file), {}, clone::cache_directory());
  };
  const fs::path first = build();
  const fs::file_time_type written = fs::last_write_time(first);
  EXPECT_EQ(build(), first);
  EXPECT_EQ(fs::last_write_time(first), written);

  folder.write("my includes/odd values.vh", "`define BASE 50\n");
  auto rival = std::async(std::launch::async, build);
  EXPECT_EQ(build(), rival.get());
  EXPECT_EQ(after_reset(*load_clone(file))->probe().registers.pointer, 52);

  folder.write("first/odd values.vh", "`define BASE 40\n");
  EXPECT_EQ(build(), first);
}

TEST(CloneCache, NoticesADamagedFile) {
  const test::Folder folder;
  const fs::path library = folder.path() / "clone.so";
  EXPECT_FALSE(clone::is_whole(library));
  clone::publish(folder.write("draft", "whole"), library);
  EXPECT_TRUE(clone::is_whole(library));
  fs::resize_file(library, 2);
  EXPECT_FALSE(clone::is_whole(library));
}

TEST(VhdlClone, MeansWhatItsVhdlMeans) {
  const test::Folder folder;
  folder.write("Odd One.VHD", std::string("\xEF\xBB\xBF").append(test::odd_vhdl));
  const auto chip = after_reset(*load_clone(folder.write("c.yaml", test::odd_vhdl_clone_file)));
  EXPECT_EQ(chip->probe().registers.pointer, 9);
  EXPECT_THAT(chip->outputs().segs, testing::ElementsAre(0xCDEF0123, 0x456789AB, 0x123, 0, 0));
  EXPECT_EQ(chip->outputs().coms, 0xCD2F);  // -7 gives -4, -3, 2 and -1.

  chip->run_bare({}, {.clocks = 2, .ticks = 2});
  EXPECT_EQ(chip->outputs().segs[0], 0xB5BA9);  // -5, 5, -5, and then -6 and -7 from the array.
  chip->run({.sda = false}, one_clock);
  EXPECT_EQ(chip->outputs().segs[0], 0);
  chip->run({}, one_tick);
  EXPECT_EQ(chip->outputs().pulls, abi::pulls_sda);
  EXPECT_THAT([&] { chip->run_bare({}, {.clocks = 9, .ticks = 9}); },
              ThrowsMessage<CloneFault>(AllOf(HasSubstr("Odd One.VHD:27"), HasSubstr("N is two"))));
}

TEST(CloneFile, EachMistakeIsNamedWithItsLine) {
  const test::Folder folder;
  folder.write("plain.v", test::plain_verilog);
  folder.write("broken.v", "module plain;\nwire;\nendmodule\n");
  folder.write("broken.vhd", "entity plain is\nport;\n");
  const auto refuses = [&](const std::string& text, const char* place, const char* cause) {
    EXPECT_THAT([&] { return load_clone(folder.write("c.yaml", text)); },
                ThrowsMessage<InputError>(AllOf(HasSubstr(place), HasSubstr(cause))));
  };
  refuses("chip: BL55028\ntop: plain\nsources: [gone.v]", "c.yaml:3:", "no file");
  refuses("chip: BL55028\ntop: plain\nsources: [broken.v]", "c.yaml:3:", "broken.v:2");
  refuses("chip: BL55028\ntop: plain\nsources: [broken.vhd]", "c.yaml:3:", "broken.vhd:2");
  refuses("chip: BL55028\ntop: plane\nsources: [plain.v]", "c.yaml:2:", "no module plane");
  refuses("chip: BL55076\ntop: plain\nsources: [plain.v]", "c.yaml:2:", "seg_o needs 160");

  folder.write(
      "dpi.sv",
      "module plain(input clk_i, rst_ni, scl_i, sda_i, output reg sda_pull_o,\n"
      "output [15:0] com_o, output [75:0] seg_o);\nimport \"DPI-C\" function bit c_code();\n"
      "always @(posedge clk_i) sda_pull_o <= c_code();\nendmodule\n");
  refuses("chip: BL55028\ntop: plain\nsources: [dpi.sv]", "dpi.sv:3:", "DPI import c_code");

  const std::string start = "chip: BL55028\ntop: plain\nsources: [plain.v]\n";
  refuses(start + "defines: {MORE: 1}", "c.yaml:2:", "tie: {test: 0}");
  refuses(start + "parameters: {W: 75}", "c.yaml:2:", "width of 75");
  refuses(start + "tie: {sda_i: 1}", "c.yaml:2:", "no port sda_i");
  for (const auto& [line, cause] : std::initializer_list<std::pair<const char*, const char*>>{
           {"probe: {}", "'probes'"},
           {"format: 2", "format 1"},
           {"parameters: {V: 1}", "no parameter V"},
           {"ports: {clk_i: clk_j}", "'clk_i'"},
           {"ports: {reset: rst_ni}", "'reset'"},
           {"ports: {scl_i: sda_pull_o}", "is an output"},
           {"ports: {scl_i: sda_i, sda_i: sda_i}", "already used"},
           {"ports: {rst_ni: !rst_ni }", "needs quotes"},
           {"tie: {com_o: 0}", "cannot be tied"},
           {"probes: {evr: dut.mem}", "'evr'"},
           {"probes: {ram: dut.mem}", "$column"},
           {"probes: {display: dut.gone}", "probe of display"},
           {"probes: {display: 1 +}", "syntax error"},
           {"probes: {ram: 'dut.mem[$column]'}", "out of range"},
           {"waive: {bus.spike: }", "reason"},
           {"waive: {bu.read: why}", "not a rule of BL55028"}}) {
    refuses(start + line, "c.yaml:4:", cause);
  }
}

TEST_F(OddClone, InitGuessesItsPortsAndKeepsAnExistingFile) {
  const fs::path output = folder.path() / "new/clone.yaml";
  const fs::path more = folder.path() / "old.v";
  const std::vector<std::string> command{"init", "--no-run", folder.path() / "my rtl/odd one.sv",
                                         more,   "-I",       folder.path() / "my includes",
                                         "-D",   "EXTRA=2",  "-o",
                                         output};
  const ProcessResult result = test::run_bl55(command);
  ASSERT_EQ(result.status, 0) << result.output;
  const clone::CloneFile guess = clone::read_clone_file(output);
  EXPECT_EQ(guess.traits.part->name, "BL55066");
  EXPECT_EQ(guess.top.text, "odd");
  EXPECT_EQ(guess.sources.at(0).text, "../my rtl/odd one.sv");
  EXPECT_EQ(guess.level.bits, 2);
  EXPECT_EQ(guess.ties.size(), 2);
  std::string ports;
  for (const auto& [role, name] : guess.ports) {
    ports += std::string(row_of(role).name) + "=" + name.at(0).text + " ";
  }
  EXPECT_EQ(ports,
            "clk_i=CLK rst_ni=!RESET tick_i=TICK scl_io=SCL sda_io=SDA subaddress_i=ADDR "
            "sync_io=SYNC com_o=COM seg_o=SEG ");

  write_file(output, "mine");
  EXPECT_EQ(test::run_bl55(command).status, 2);
  EXPECT_EQ(read_file(output), "mine");
  EXPECT_THAT(test::run_bl55({"init", folder.path(), "-o", folder.path() / "c.yaml"}).output,
              HasSubstr("is a folder"));
}

}  // namespace
}  // namespace bl55
