#include <fmt/core.h>

#include <iostream>
#include <thread>

#include "bl55/campaign/campaign.hpp"
#include "bl55/random/generator.hpp"
#include "bl55/support/installation.hpp"
#include "bl55/vector/reader.hpp"
#include "debug/report/json.hpp"
#include "icarus_alone.hpp"
#include "one_cpu.hpp"
#include "recording.hpp"
#include "support/fixtures.hpp"
#include "targets.hpp"

namespace bl55::bench {
namespace {

// Every pin moves: the data differs from row to row and column to column.
const std::string picture = "A5 3C 69 F0 1E 87 5A C3 96 0F D2 4B E1 78 B4 2D 55";

std::string display_heavy(int frames, const char* chip = "BL55076", const char* on = "C8") {
  return fmt::format("chip: {}\nsteps: [{{write: {} 00 {}}}, {{frames: {}}}]", chip, on, picture,
                     frames);
}

std::string bus_heavy(int transfers) {
  std::string yaml = "chip: BL55076\nbus: {speed: 400kHz}\nsteps:\n";
  for (int turn = 0; turn < transfers; ++turn) {
    yaml += fmt::format("- write: C8 E0 {:02X} {}\n", turn % 5, picture);
  }
  return yaml;
}

std::string cascade(int chips, int frames) {
  std::string yaml = "devices:\n";
  for (int chip = 0; chip < chips; ++chip) {
    yaml += fmt::format("- {{chip: BL55076, sa0: {}, subaddress: {}}}\n", chip / 8, chip % 8);
  }
  return yaml + fmt::format("steps: [{{bus: S 70 C8 00 {0} P S 72 C8 00 {0} P}}, {{frames: {1}}}]",
                            picture, frames);
}

std::map<std::string, Work> one_core_works;

void require(bool condition, const std::string& what) {
  if (!condition) throw std::runtime_error(what);
}

void add_row(const std::string& name, const Totals& totals, const Work& work, int repetitions,
             int threads = 1) {
  const auto measure = [=, turn = std::make_shared<int>()](benchmark::State& state) {
    std::optional<OneCpu> cpu;
    if (threads == 1) cpu.emplace(*turn);
    while (state.KeepRunning()) work();
    state.counters["megaclocks"] = 1e-6 * static_cast<double>(totals.clocks);
    state.counters["frames"] = static_cast<double>(totals.frames);
    state.counters["simulated"] = 1e-6 * static_cast<double>(totals.simulated_us);
  };
  benchmark::RegisterBenchmark(name.c_str(), measure)
      ->UseRealTime()
      ->MinTime(least_seconds)
      ->Repetitions(repetitions);
}

void add(const std::string& name, const Totals& totals, const Work& work, int repetitions = 10) {
  add_row(name, totals, work, repetitions);
  one_core_works[name] = work;
}

// A virtual machine does not always have two whole cores, so these rows wait for a time when it
// has.
void add_threaded(const std::string& name, const Totals& totals, const Work& work) {
  add_row(name, totals, work, 20, name.ends_with("/2") ? 2 : 1);
}

Totals add_lockstep(const std::string& name, const std::string& yaml, const Setup& setup = {}) {
  const Vector vector = parse_vector(yaml);
  const Outcome outcome = run_vector(vector, setup);
  require(outcome.status == Outcome::Status::Passed, name + " does not pass");
  add(name, outcome.totals, [=] { benchmark::DoNotOptimize(run_vector(vector, setup)); });
  return outcome.totals;
}

void add_model(const std::string& name, const std::string& yaml, Totals totals,
               const PlayOptions& options = {}) {
  const Vector vector = parse_vector(yaml);
  totals.clocks = 0;
  add(name, totals, [=] { benchmark::DoNotOptimize(play(vector, options)); });
}

void add_workload(const std::string& name, const std::string& yaml, Setup setup = {}) {
  const Vector vector = parse_vector(yaml);
  if (!setup.clone) setup.clone = own_clone(*vector.devices[0].part);
  const Totals totals = add_lockstep(name + "/lockstep", yaml, setup);
  const auto recording = std::make_shared<const Recording>(vector, setup);
  require(recording->outcome().totals == totals, name + " was not recorded as it ran");
  add(name + "/bare", totals, [=] { recording->play_bare(); });
  static Listener every_stride;
  add_model(name + "/model", yaml, totals);
  add_model(name + "/strides", yaml, totals, {.listeners = {&every_stride}});
}

ProcessResult succeed(const std::vector<std::string>& command, const test::Folder& folder) {
  ProcessResult result = run_process(command, folder.path());
  require(result.status == 0, command[0] + " failed: " + result.output);
  return result;
}

std::string bl55_command() { return installation_root() / "bin/bl55"; }

// Icarus gets a shorter vector, and lockstep the same one. Compiling is timed for neither.
void add_icarus(const std::string& name, const std::string& yaml) {
  const auto folder = std::make_shared<const test::Folder>();
  succeed({test::source_path("tools/export-verilog"), "BL55076", folder->path() / "chip.v"},
          *folder);
  succeed({bl55_command(), "golden", folder->write("v.yaml", yaml), "--format", "verilog", "-o",
           "bench.v"},
          *folder);
  succeed({"iverilog", "-o", "bench.vvp", "bench.v", "chip.v"}, *folder);
  const Totals totals = add_lockstep(name + "/short", yaml);
  add(
      name + "/icarus", totals,
      [=] {
        succeed({"vvp", "-n", "bench.vvp"}, *folder);
      },
      1);
}

void add_vpi(const std::string& name, const std::string& steps) {
  const std::string yaml = "chip: BL55070\nsteps: " + steps;
  const Setup setup{.clone = load_clone(test::source_path("examples/asic/clone.yaml"),
                                        {.simulator = Simulator::Icarus}),
                    .comparison = Comparison::Portable};
  add(name + "/icarus", add_lockstep(name + "/lockstep", yaml, setup),
      icarus_alone(parse_vector(yaml), setup), 1);
}

void add_threads() {
  const auto run = [](int threads) {
    const Batch batch{600, [](std::int64_t index) { return std::to_string(index); },
                      [](std::int64_t index) {
                        return std::vector{random_vector(*find_part("BL55076"), 1, index)};
                      }};
    Results results;
    run_batch(batch, {}, {.threads = threads}, results);
    return results;
  };
  const Results alone = run(1);
  require(to_json(alone) == to_json(run(2)), "-j 2 gives other results than -j 1");
  for (const int threads : {1, 2})
    add_threaded(fmt::format("threads/{}", threads), alone.totals, [=] { run(threads); });
}

// Two bare RTL runs that share nothing show how much two of this machine's cores can give at all.
void add_bare_threads() {
  const Vector vector = parse_vector(display_heavy(1000));
  const auto bare =
      std::make_shared<const Recording>(vector, Setup{.clone = own_clone(*vector.devices[0].part)});
  const auto play_once = [=] { bare->play_bare(); };
  add_threaded("cores/1", {}, [=] {
    play_once();
    play_once();
  });
  add_threaded("cores/2", {}, [=] {
    const std::jthread other(play_once);
    play_once();
  });
}

double peak_kilobytes(const std::string& vector) {
  const test::Folder folder;
  succeed({"time", "-o", "peak", "-f", "%M", bl55_command(), "run", folder.write("v.yaml", vector)},
          folder);
  return std::stod(read_file(folder.path() / "peak"));
}

// Firmware that refreshes the whole glass ten times a second.
std::string refreshing_dump(const test::Folder& folder, int refreshes) {
  std::string name = fmt::format("{}.vcd", refreshes);
  const std::string yaml = fmt::format(
      "chip: BL55076\nsteps: [repeat: {{times: {}, steps: [write: C8 F0 E0 00 {}, wait: 100ms]}}]",
      refreshes, picture);
  succeed({bl55_command(), "golden", folder.write("v.yaml", yaml), "--format", "vcd", "-o", name},
          folder);
  return name;
}

void add_recordings(TargetReporter& reporter) {
  const auto folder = std::make_shared<const test::Folder>();
  std::string dump;
  for (const int scale : {1, 10}) {
    dump = refreshing_dump(*folder, 5 * scale);
    succeed({"time", "-o", "peak", "-f", "%M", bl55_command(), "check", dump, "--chip", "BL55076"},
            *folder);
    reporter.add(fmt::format("check-memory/{}", scale),
                 std::stod(read_file(folder->path() / "peak")));
  }
  add(
      "vcd/check", {},
      [=] {
        succeed({bl55_command(), "check", dump, "--chip", "BL55076"}, *folder);
      },
      3);
  add(
      "vcd/import", {},
      [=] {
        succeed({bl55_command(), "import", dump, "--chip", "BL55076", "-o", "out.yaml"}, *folder);
      },
      3);
}

bool run_benchmarks() {
  add_workload("display", display_heavy(600));
  add_workload("user", display_heavy(200),
               portable_setup(load_clone(test::source_path("examples/clones/bl55076.yaml"))));
  add_workload("asic", display_heavy(200, "BL55070"),
               portable_setup(load_clone(test::source_path("examples/asic/clone.yaml"))));
  add_workload("fpga", display_heavy(8, "BL55072A"),
               portable_setup(load_clone(test::source_path("examples/fpga/clone.yaml"))));
  add_workload("portable", display_heavy(600), {.comparison = Comparison::Portable});
  add_workload("bl55072a", display_heavy(3000, "BL55072A"));
  add_workload("bl55080", display_heavy(2000, "BL55080", "F1"));
  add_workload("bus", bus_heavy(200));
  add_workload("cascade", cascade(16, 40));
  add_icarus("display", display_heavy(40));
  add_icarus("bus", bus_heavy(12));
  add_icarus("cascade", cascade(16, 1));
  add_vpi("vpi-display", "[{write: C8 00 " + picture + "}, {frames: 30}]");
  add_vpi("vpi-bus", "[{repeat: {times: 60, steps: [{write: C8 E0 00 " + picture + "}]}}]");
  add_model("idle/second", "chip: BL55076\nsteps: [{write: C8 71}, {wait: 1s}]", {});
  add_model("idle/hour", "chip: BL55076\nsteps: [{write: C8 71}, {wait: 1h}]", {});
  add_threads();
  add_bare_threads();
  TargetReporter reporter;
  for (const int scale : {1, 10}) {
    add_lockstep(fmt::format("frames/{}", scale), display_heavy(100 * scale));
    add_lockstep(fmt::format("steps/{}", scale), bus_heavy(30 * scale));
    add_lockstep(fmt::format("chips/{}", scale), cascade(scale, 100));
    reporter.add(fmt::format("memory/{}", scale), peak_kilobytes(display_heavy(3000 * scale)));
  }
  std::string long_file = "chip: BL55076\nsteps:\n  - write: E0 00 A7\n";
  while (long_file.size() < 24'000'000)
    long_file += "  - expect: {ram: '5E" + std::string(38, '0') + "'}  # the first two columns\n";
  reporter.add("long/memory", peak_kilobytes(long_file));
  reporter.add("long/file", static_cast<double>(long_file.size()) / 1024);
  add_recordings(reporter);
  register_pairs(one_core_works);
  benchmark::RunSpecifiedBenchmarks(&reporter);
  return reporter.all_met();
}

}  // namespace
}  // namespace bl55::bench

int main(int argc, char** argv) {
  // Interleaving spreads the machine's slow moments over both sides of each ratio.
  std::string interleave = "--benchmark_enable_random_interleaving=true";
  std::vector<char*> arguments(argv, argv + argc);
  arguments.insert(arguments.begin() + 1, interleave.data());
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
  if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return 2;
  try {
    return bl55::bench::run_benchmarks() ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << "bench: " << error.what() << '\n';
    return 2;
  }
}
