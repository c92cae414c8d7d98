// `bl55 check`, on one run of the ASIC example in each form that a user may have it in.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>
#include <sstream>

#include "base/vcd/reader.hpp"
#include "run/seeded_bugs.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

constexpr std::array probed{"scl", "sda", "com0", "com1", "com2", "com3", "seg1", "seg2"};

/// The voltages of the bench's own signals, from each time on.
struct Steps : vcd::Reader {
  explicit Steps(const fs::path& file) : Reader(file) {
    std::istringstream text(read_file(file));
    for (std::string one; std::getline(text, one);) read_line(one);
  }
  void on_variable(const vcd::Variable& variable) override {
    const auto* const name = std::ranges::find(probed, variable.name);
    if (name != probed.end() && variable.scope.size() == 1)
      channels[variable.code] = name - probed.begin();
  }
  void on_time(double time) override { end = time * 1e-12; }
  void on_bits(std::string_view code, std::string_view digits) override {
    on_real(code, digits == "0" ? 0 : 3.3);
  }
  void on_real(std::string_view code, double volts) override {
    if (const auto found = channels.find(code); found != channels.end())
      changes[found->second][end] = volts;
  }

  std::map<std::string, std::size_t, std::less<>> channels;
  std::array<std::map<double, double>, probed.size()> changes;
  double end = 0;
};

struct Scope {
  double noise = 0.015;
  double edge = 5e-6;  ///< The time constant of the COM pins. SEG pins are twice as fast.
  double interval = 5e-6;
  double step = 0.02;
  double from = 0;
  double gap_at = 1;  ///< 3 ms are missing from here.
};

std::string csv_of(const Steps& steps, const Scope& scope) {
  std::mt19937 random(7);
  std::normal_distribution noise;
  std::string text =
      "Model,MSO\nVertical Scale,1,1,1,1,1,1,1,1\nTIME,CH1,CH2,com0,com1,com2,com3,seg1,seg2\n";
  std::array<double, probed.size()> volts{};
  for (int row = 0; scope.from + row * scope.interval < steps.end; ++row) {
    const double time = scope.from + row * scope.interval;
    if (time > scope.gap_at && time < scope.gap_at + 3e-3) continue;
    text += fmt::format("{:.7f}", time - 0.01);
    for (std::size_t at = 0; at < volts.size(); ++at) {
      const auto next = steps.changes[at].upper_bound(time);
      const auto [since, target] = next == steps.changes[at].begin() ? *next : *std::prev(next);
      const double edge = at < 2 ? 1e-7 : at < 6 ? scope.edge : scope.edge / 2;
      volts[at] = target + (volts[at] - target) *
                               std::exp(-std::min(scope.interval, std::abs(time - since)) / edge);
      text += fmt::format(
          ",{:.2f}",
          scope.step * std::round((volts[at] + scope.noise * noise(random)) / scope.step));
    }
    text += '\n';
  }
  return text;
}

std::string deck_of(const Steps& steps) {
  std::string deck = "pins into RC loads\n";
  for (std::size_t at = 0; at < probed.size(); ++at) {
    deck += fmt::format("r{0} n{0} {1} 10k\nc{0} {1} 0 {2}\nv{0} n{0} 0 pwl(\n", at, probed[at],
                        at < 2   ? "50p"
                        : at < 6 ? "2n"
                                 : "500p");
    double level = steps.changes[at].begin()->second;
    for (const auto& [time, volts] : steps.changes[at]) {
      if (time == 0 || (time > 1e-6 && volts != level))
        deck += fmt::format("+ {} {} {} {}\n", time, level, time + 1e-7, volts);
      level = volts;
    }
    deck += "+ )\n";
  }
  return deck + fmt::format(".tran 20u {}\n.end\n", steps.end);
}

class Check : public testing::Test {
 protected:
  /// Runs the bench, with the seeded bug that has these words.
  fs::path simulate(std::string_view bug = {}, const std::string& flag = "+none") {
    if (!fs::exists(folder.path() / "a.vvp")) {
      write_seeded_clone("asic", folder.path());
      const ProcessResult built =
          run_process({"iverilog", "-g2012", "-o", "a.vvp", source_path("tests/run/plain_bench.v"),
                       "bl55070_core.v", "bl55070_i2c.v", "bl55070_scan.v"},
                      folder.path());
      EXPECT_EQ(built.status, 0) << built.output;
    }
    std::uint32_t variant = 0;
    for (const SeededBug& seeded : bugs_of("asic")) {
      if (!bug.empty() && seeded.what.find(bug) != std::string::npos) variant = seeded.variant;
    }
    EXPECT_EQ(
        run_process({"vvp", "-n", "a.vvp", fmt::format("+bug={}", variant), flag}, folder.path())
            .status,
        0);
    return folder.path() / "run.vcd";
  }

  static ProcessResult check(const fs::path& file,
                             std::vector<std::string> more = {"--from-power-on"}) {
    more.insert(more.begin(), {"check", "--chip", "BL55070"});
    more.push_back(file);
    return run_bl55(more);
  }

  ProcessResult check_csv(const Steps& steps, const Scope& scope = {},
                          const std::string& flag = "--from-power-on") {
    return check(folder.write("scope.csv", csv_of(steps, scope)),
                 {flag, "--pin", "SCL=CH1", "--pin", "sda=ch2"});
  }

  /// The results for the forms that have voltages: a dump of reals, a scope's table and ngspice.
  std::vector<ProcessResult> check_voltages(const fs::path& dump) {
    const Steps steps(dump);
    const std::string raw = folder.path() / "run.raw";
    EXPECT_EQ(
        run_process({"ngspice", "-b", "-r", raw, folder.write("run.cir", deck_of(steps))}).status,
        0);
    return {check(dump), check_csv(steps), check(raw)};
  }

  static ProcessResult check_ports(const fs::path& dump) {
    return run_bl55({"check", dump, "--clone", source_path("examples/asic/clone.yaml")});
  }

  Folder folder;
};

TEST_F(Check, PassesTheAsicInEveryForm) {
  const fs::path dump = simulate();
  const ProcessResult ports = check_ports(dump);
  EXPECT_EQ(ports.status, 0) << ports.output;
  EXPECT_THAT(ports.output,
              AllOf(HasSubstr("Recorded in tb.dut"), ContainsRegex("bus.open-drain +. +passed")));
  for (const ProcessResult& result : check_voltages(dump)) {
    EXPECT_EQ(result.status, 0) << result.output;
    EXPECT_THAT(result.output, AllOf(HasSubstr("Compared 8 pixels of the 8 recorded"),
                                     ContainsRegex("rails at -?0.00. V and 3.(29|30). V"),
                                     ContainsRegex("pcf.spare-com +. +passed"),
                                     ContainsRegex("bus.foreign +. +not checked"),
                                     ContainsRegex("bus.open-drain +. +not checked"),
                                     HasSubstr("drive.order confirmed")));
  }
}

TEST_F(Check, NamesTheSeededBugsPinInEveryForm) {
  const std::pair<std::string, std::string> bugs[] = {
      {"clears row 2", "pixel com2/seg2: expected lit, actual dark.*set by the byte FF at"},
      {"COM3 does not follow", "com3: expected a copy of com1"}};
  for (const auto& bug : bugs) {
    const fs::path dump = simulate(bug.first);
    std::vector<ProcessResult> results = check_voltages(dump);
    results.push_back(check_ports(dump));
    for (const ProcessResult& result : results) {
      EXPECT_EQ(result.status, 1) << bug.first;
      EXPECT_THAT(result.output, ContainsRegex(bug.second));
    }
  }
  EXPECT_THAT(check_ports(simulate("shorts to V0")).output, HasSubstr("actual a short"));
}

TEST_F(Check, FindsDcOfFourPercentOnOneSeg) {
  const ProcessResult ports = check_ports(simulate("4% of DC"));
  EXPECT_EQ(ports.status, 1);
  EXPECT_THAT(ports.output, HasSubstr("com0/seg2: expected"));
  const fs::path dump = simulate({}, "+dc");
  for (const ProcessResult& result : check_voltages(dump)) {
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.output, ContainsRegex("the mean of seg2 is 0.1[23]. V above"));
  }
  const fs::path hostile = folder.path() / "<i>.vcd";
  fs::copy(dump, hostile);
  const std::string out = folder.path() / "r";
  EXPECT_EQ(check(hostile, {"--from-power-on", "--html", out + ".html", "--junit", out + ".xml",
                            "--json", out + ".json", "--wave", out + ".vcd"})
                .status,
            1);
  EXPECT_THAT(read_file(out + ".html"), AllOf(HasSubstr("class=\"wrong\">+0.132<"),
                                              HasSubstr("seg2 - com0"), Not(HasSubstr("<i>"))));
  EXPECT_THAT(read_file(out + ".xml"), HasSubstr("failures=\"1\""));
  EXPECT_THAT(read_file(out + ".json"), HasSubstr("drive.inversion"));
  EXPECT_THAT(read_file(out + ".vcd"), HasSubstr("seg2 [3:0]"));
}

TEST_F(Check, OnlyTurnsIncompleteAsTheRecordingGetsWorse) {
  const Steps sound(simulate());
  const Steps faulty(simulate({}, "+dc"));
  const std::vector<std::vector<Scope>> sweeps{
      {{.noise = 0}, {.noise = 0.05}, {.noise = 0.1}, {.noise = 0.4}},
      {{.edge = 60e-6}, {.edge = 150e-6}, {.edge = 400e-6}, {.edge = 2e-3}},
      {{.interval = 9e-6}, {.interval = 17e-6}, {.interval = 40e-6}, {.interval = 700e-6}},
      {{.noise = 0.004, .step = 0.04}, {.noise = 0.01, .edge = 20e-6, .step = 0.16}}};
  for (const std::vector<Scope>& sweep : sweeps) {
    for (const Scope& scope : sweep) {
      const ProcessResult good = check_csv(sound, scope);
      const ProcessResult bad = check_csv(faulty, scope);
      EXPECT_NE(good.status, 1) << good.output;
      EXPECT_NE(bad.status, 0) << bad.output;
      if (&scope == &sweep.front()) {
        EXPECT_EQ(std::pair(good.status, bad.status), std::pair(0, 1)) << good.output;
      } else if (&scope == &sweep.back()) {
        EXPECT_THAT(good.output, HasSubstr("Incomplete: "));
      }
    }
  }
}

TEST_F(Check, KnowsNothingThatItHasNotSeen) {
  const Steps steps(simulate());
  // The first command may only have woken the chip, and a gap may have held any traffic.
  const ProcessResult late = check_csv(steps, {.from = 2e-3}, "--sa0=0");
  EXPECT_EQ(late.status, 2);
  EXPECT_THAT(late.output, HasSubstr("give --from-power-on"));
  const ProcessResult broken = check_csv(steps, {.gap_at = 0.008});
  EXPECT_EQ(broken.status, 2);
  EXPECT_THAT(broken.output, HasSubstr("has 1 gap"));
}

/// The model's own pins, as `golden` dumps them.
class CheckModel : public testing::Test {
 protected:
  fs::path dump(const fs::path& vector) {
    fs::path file = folder.path() / "g.vcd";
    EXPECT_EQ(run_bl55({"golden", vector, "--format", "vcd", "-o", file}).status, 0);
    return file;
  }
  fs::path dump_of(const std::string& yaml) { return dump(folder.write("v.yaml", yaml)); }

  Folder folder;
};

TEST_F(CheckModel, SurveysShowMostRulesAndMakeWholeScripts) {
  for (const Part& part : parts()) {
    const std::string name(part.name);
    const fs::path vector = source_path("examples/survey/bl" + name.substr(2, 5) +
                                        (name.size() > 7 ? "a" : "") + ".yaml");
    EXPECT_EQ(run_bl55({"golden", vector, "--format", "i2ctransfer", "-o", folder.path() / "s.sh"})
                  .output,
              "");
    const ProcessResult result =
        run_bl55({"check", dump(vector), "--chip", name, "--from-power-on"});
    EXPECT_EQ(result.status, 0) << result.output;
    EXPECT_THAT(result.output,
                AllOf(ContainsRegex("bus.foreign +. +passed"),
                      ContainsRegex("drive.off +. +passed"), HasSubstr("ram.power-on confirmed"),
                      HasSubstr("bus.undefined confirmed"), Not(HasSubstr("contradicted"))));
  }
}

TEST_F(CheckModel, LearnsTheStateAndTheAddressFromTheTraffic) {
  const ProcessResult result =
      run_bl55({"check",
                dump_of("{devices: [{chip: BL55076, sa0: 1}], steps: [bus: S A0 11 P S 72 C8 F0 E0 "
                        "00 A5 P, frames: 8]}"),
                "--chip", "BL55076"});
  EXPECT_EQ(result.status, 0) << result.output;
  EXPECT_THAT(result.output,
              AllOf(HasSubstr("at address 39"), HasSubstr("Compared 8 pixels of the 160")));
  EXPECT_EQ(
      run_bl55({"check", dump_of("{chip: BL55070, steps: [write: E0 C8 F0 E0 00 A5, frames: 8]}"),
                "--chip", "BL55070"})
          .status,
      0);
}

TEST_F(CheckModel, DoesNotPassAWrongPictureThatIsTooBriefToFail) {
  // The level 6 comes only with the second picture, at 1/2 bias.
  folder.write("a.v", "");
  const fs::path clone = folder.write("c.yaml",
                                      "{format: 1, chip: BL55076, top: t, sources: [a.v], level: "
                                      "{bits: 4, twelfths: '$code == 6 ? 5 : $code'}}");
  for (const auto& [frames, status] : {std::pair{7, 2}, {14, 1}}) {
    const fs::path file = dump_of(fmt::format(
        "{{chip: BL55076, steps: [write: C8 00 A5, frames: 4, write: 4C, frames: {}]}}", frames));
    const ProcessResult result = run_bl55({"check", file, "--clone", clone, "--pin", "scl=scl",
                                           "--pin", "sda=sda", "--from-power-on"});
    EXPECT_THAT(result.status, testing::AnyOf(status, 1)) << result.output;
  }
}

TEST_F(CheckModel, TellsFromTheWireThatAnAckIsMissing) {
  // Nobody answers at 3E in this recording.
  const ProcessResult result =
      run_bl55({"check", dump_of("{chip: BL55076, steps: [bus: S 7C 48 P, frames: 1]}"), "--chip",
                "BL55072A", "--scope", "board", "--pin", "com0=com_o"});
  EXPECT_THAT(result.output, HasSubstr("give --clone"));
  const ProcessResult bus =
      run_bl55({"check", folder.path() / "g.vcd", "--chip", "BL55072A", "--scope", "nowhere"});
  EXPECT_THAT(bus.output, HasSubstr("no pin is in the scope 'nowhere'"));
  ASSERT_EQ(run_bl55({"golden", folder.path() / "v.yaml", "--format", "sigrok", "-o",
                      folder.path() / "b.vcd"})
                .status,
            0);
  const ProcessResult silent = run_bl55({"check", folder.path() / "b.vcd", "--chip", "BL55072A"});
  EXPECT_EQ(silent.status, 1);
  EXPECT_THAT(silent.output,
              HasSubstr("sda: expected pulled low, actual released (in the ACK slot)"));
  const ProcessResult no_pins = run_bl55({"check", folder.path() / "b.vcd", "--chip", "BL55076"});
  EXPECT_EQ(no_pins.status, 2);
  EXPECT_THAT(no_pins.output, HasSubstr("Incomplete: no pixel has both its pins"));
}

TEST_F(CheckModel, WorksOutAClonesExpressions) {
  const fs::path file = dump_of("{chip: BL55080, steps: [write: F1 00 A5, frames: 14]}");
  folder.write("a.v", "");
  const auto status = [&](const std::string& twelfths) {
    const fs::path clone =
        folder.write("c.yaml",
                     "format: 1\nchip: BL55080\ntop: t\nsources: [a.v]\nports: {com_o: "
                     "\"{com_o[31:4], com_o[0+:4]}\"}\nlevel: {bits: 4, twelfths: \"" +
                         twelfths + "\"}\n");
    const ProcessResult result = run_bl55({"check", file, "--clone", clone, "--pin", "scl=scl",
                                           "--pin", "sda=sda", "--from-power-on"});
    return std::to_string(result.status) + result.output;
  };
  EXPECT_THAT(status("$code[3:2] == 2'b11 || !$code ? $code : 1 + 2 * ($code - 1) / 2"),
              testing::StartsWith("0"));
  EXPECT_THAT(status("$code == 6 ? 5 : $code"), testing::StartsWith("1"));
  EXPECT_THAT(status("$rtoi($code)"), ContainsRegex("^2.*c.yaml:6:.*'.rtoi' cannot be worked out"));
  EXPECT_THAT(status("dut.bias ? 1 : 2"), ContainsRegex("^2.*lacks bias"));
}

}  // namespace
}  // namespace bl55::test
