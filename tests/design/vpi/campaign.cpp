// The program behind `./dev simulators`: what takes minutes under Icarus and GHDL.
#include <iostream>

#include "design/vpi/agreement.hpp"
#include "run/seeded_bugs.hpp"

namespace bl55::test {
namespace {

void expect_verified(const std::filesystem::path& clone, const char* simulator) {
  const Folder failures;
  const ProcessResult result = run_bl55({"verify", "--quick", "--clone", clone, "--simulator",
                                         simulator, "--failures", failures.path()});
  EXPECT_EQ(result.status, 0) << result.output;
  std::cout << result.output.substr(
      std::min(result.output.rfind("Compared "), result.output.size()));
}

TEST(Asic, PassesAsRtl) { expect_verified(source_path("examples/asic/clone.yaml"), "icarus"); }

TEST(Asic, PassesAsAWholeChip) {
  expect_verified(source_path("examples/asic/chip.yaml"), "icarus");
}

TEST(Asic, PassesAsANetlist) {
  const Folder folder;
  ASSERT_EQ(run_process({source_path("examples/asic/synthesize"), folder.path()}).status, 0);
  expect_verified(folder.path() / "netlist.yaml", "icarus");
}

TEST(Asic, FailsWithEachSeededBug) {
  const Folder folder;
  const auto clone = load_clone(write_seeded_clone("asic", folder.path(), "simulator: icarus\n"));
  const bl55::Setup sound = portable_setup(clone);
  for (const SeededBug& bug : bugs_of("asic")) {
    bl55::Setup setup = sound;
    setup.clone = clone->variant(bug.variant);
    std::vector<Vector> vectors = suite_of(sound, bug.rule);
    // Some rules hold in every vector, and none names them.
    if (vectors.empty()) vectors = suite_of(sound, Rule::DriveLevels);
    const auto fails = [&](const Vector& vector) {
      return run_vector(vector, setup).finding && !run_vector(vector, sound).finding;
    };
    EXPECT_TRUE(std::ranges::any_of(vectors, fails)) << bug;
  }
}

TEST(Vhdl, PassesAsRtl) {
  expect_verified(source_path("examples/clones/bl55028-vhdl.yaml"), "ghdl");
}

TEST(Vhdl, PassesAsAModel) {
  expect_verified(source_path("examples/clones/bl55028-model.yaml"), "ghdl");
}

constexpr std::int64_t clocks_each = 1'000'000;

TEST(Simulators, AgreeOnEachVerilogExample) {
  for (const auto& entry : std::filesystem::directory_iterator(source_path("examples/clones"))) {
    if (entry.path().extension() != ".yaml" || read_file(entry).find(".vhd") != std::string::npos)
      continue;
    const Agreement agreement = expect_agreement(load_clone(entry), clocks_each);
    EXPECT_GE(agreement.passed, 3) << entry;
    std::cout << entry.path().stem().string() << ": " << agreement.passed << " vectors\n";
  }
}

TEST(Simulators, AgreeOnEverySixthSeededBug) {
  int failed = 0;
  for (size_t at = 0; at < seeded_bugs().size(); at += 6) {
    const SeededBug& bug = seeded_bugs()[at];
    failed += expect_agreement(clone_with(bug), clocks_each, bug.rule).failed;
  }
  EXPECT_GE(failed, 20);
  std::cout << failed << " bugs fail alike\n";
}

}  // namespace
}  // namespace bl55::test
