// The examples under the four-state simulators, briefly. `./dev simulators` has the long forms.
#include "design/vpi/agreement.hpp"
#include "run/seeded_bugs.hpp"

namespace bl55::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;

std::string picture_for(const std::string& chip, const std::string& on) {
  return "chip: " + chip + "\nwaits: until-judged\nsteps:\n- write: " + on +
         " 00 A5 3C 69 F0 1E 87 5A C3\n- frames: 1\n";
}

void expect_pixels(const std::shared_ptr<const Clone>& clone, const std::string& on = "C8") {
  const Vector vector = parse_vector(picture_for(std::string(clone->traits().part->name), on));
  const Outcome outcome = run_vector(vector, {.clone = clone, .comparison = Comparison::Portable});
  EXPECT_EQ(outcome.status, Outcome::Status::Passed)
      << clone->traits().file << ": " << (outcome.finding ? outcome.finding->actual : "");
  EXPECT_GE(outcome.totals.pixels, 64);
}

/// The clone file that `init` writes.
std::string started_from(std::vector<std::string> sources) {
  const Folder folder;
  sources.insert(sources.begin(), {"init", "-o", folder.path() / "c.yaml"});
  const ProcessResult result = run_bl55(sources);
  return result.status == 0 ? read_file(folder.path() / "c.yaml") : result.output;
}

TEST(AsicExample, ShowsAPictureAsRtlNetlistAndWholeChip) {
  const Folder folder;
  const ProcessResult result =
      run_process({source_path("examples/asic/synthesize"), folder.path()});
  ASSERT_EQ(result.status, 0) << result.output;
  expect_pixels(
      load_clone(source_path("examples/asic/clone.yaml"), {.simulator = Simulator::Icarus}));
  expect_pixels(load_clone(source_path("examples/asic/chip.yaml")));
  expect_pixels(load_clone(folder.path() / "netlist.yaml"));
  EXPECT_THAT(started_from({folder.path() / "netlist.v", folder.path() / "osu018_stdcells.v"}),
              AllOf(HasSubstr("top: bl55070_core\nsimulator: icarus"), HasSubstr("scl_i: SCL_IN")));
}

TEST(AsicExample, WithoutAResetForOneRegisterIsReportedAsAnX) {
  const Folder folder;
  fs::copy(source_path("examples/asic"), folder.path());
  std::string scan = read_file(folder.path() / "bl55070_scan.v");
  // In the reset and in `halt` alike.
  const std::string reset = "{frame, slot, polarity} <= 10'h3ff";
  for (int place = 0; place < 2; ++place)
    scan.replace(scan.find(reset), reset.size(), "{frame, slot} <= 9'h1ff");
  folder.write("bl55070_scan.v", scan);
  const std::string vector = folder.write("v.yaml", picture_for("BL55070", "C8"));
  const ProcessResult result =
      run_bl55({"run", vector, "--clone", folder.path() / "clone.yaml", "--simulator", "icarus",
                "--wave", folder.path() / "w.vcd"});
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output,
              AllOf(HasSubstr("com0: expected a level, actual X"), HasSubstr("rule drive.defined"),
                    testing::ContainsRegex("still X after the reset: [^\n]*dut.u_scan.polarity")));
  EXPECT_THAT(read_file(folder.path() / "w.vcd"),
              AllOf(HasSubstr("$scope module u_scan"), HasSubstr(" polarity ")));
}

TEST(VhdlExamples, ShowAPictureUnderGhdlItself) {
  expect_pixels(
      load_clone(source_path("examples/clones/bl55028-vhdl.yaml"), {.simulator = Simulator::Ghdl}));
  const fs::path model = source_path("examples/clones/bl55028-model.yaml");
  expect_pixels(load_clone(model));
  EXPECT_THAT(started_from({source_path("examples/clones/lcd_model.vhd")}),
              AllOf(HasSubstr("top: lcd_model\nsimulator: ghdl"), HasSubstr("sda_io: sda")));
  EXPECT_THAT([&] { (void)load_clone(model, {.simulator = Simulator::Verilator}); },
              testing::ThrowsMessage<InputError>(
                  AllOf(HasSubstr("GHDL cannot synthesize"), HasSubstr("`simulator: ghdl`"))));
}

TEST(Simulators, AgreeOnAnExampleAndItsBugs) {
  constexpr std::int64_t clocks = 200'000;
  // Reading unwritten RAM puts an X on its inout SDA.
  EXPECT_GE(expect_agreement(seeded_clone("bl55072a"), clocks, Rule::BuRead).passed, 2);
  for (const char* what : {"the first bit is row 3", "SDA has no filter", "SYNC is never pulled"}) {
    const SeededBug& bug = seeded_bug(what);
    EXPECT_EQ(expect_agreement(clone_with(bug), clocks, bug.rule).failed, 1) << bug;
  }
}

// The simulator runs ahead through a byte, and must stop where the clone holds SCL.
TEST(Simulators, AgreeOnACloneThatStretchesScl) {
  const Vector vector = parse_vector(picture_for("BL55076", "D8"));
  const auto verilated = seeded_clone("bl55076");
  const auto run = [&](std::shared_ptr<const Clone> clone) {
    return run_vector(vector, {.clone = std::move(clone), .comparison = Comparison::Portable});
  };
  const Outcome fast = run(verilated);
  const Outcome slow = run(load_clone(verilated->traits().file, {.simulator = Simulator::Icarus}));
  EXPECT_EQ(slow.status, Outcome::Status::Passed);
  EXPECT_GT(slow.totals.pixels, 0);
  EXPECT_EQ(slow.totals.simulated_us, fast.totals.simulated_us);
}

TEST(Probe, ThatIsXFailsOnlyWhereTheValueIsKnown) {
  const Folder folder;
  const auto finding = [&](const std::string& probes, const char* bytes) {
    const auto clone = load_clone(
        write_seeded_clone("bl55076", folder.path(), "simulator: icarus\nprobes: " + probes));
    const Vector vector =
        parse_vector(std::string("chip: BL55076\nsteps: [{write: ") + bytes + "}]");
    const auto found =
        run_vector(vector, {.clone = clone, .comparison = Comparison::Portable}).finding;
    return found ? signal_name(*found) + " is " + found->actual : "none";
  };
  // In static mode a byte fills row 0 of eight columns.
  EXPECT_EQ(finding("{ram: \"{3'bx, dut.ram[0][$column]}\"}", "C9 00 A5"), "none");
  EXPECT_EQ(finding("{ram: \"$column < 99 ? 4'b000x : 0\"}", "C9 00 00"), "ram[0] is X");
  EXPECT_EQ(finding("{display: \"1'bx\"}", "'40'"), "display is X");
}

}  // namespace
}  // namespace bl55::test
