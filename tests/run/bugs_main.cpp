// The program behind `./dev bugs`: how soon `verify` finds each seeded bug (docs/speed.md).
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <ctime>
#include <iostream>
#include <sstream>
#include <thread>

#include "bl55/campaign/verification.hpp"
#include "bl55/report/text.hpp"

#include "run/crossed_bugs.hpp"
#include "run/lawful_edits.hpp"
#include "run/seeded_bugs.hpp"
#include "run/suite_ranking.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

// Clocks of a default `verify` in release 0.1.0.
const std::map<std::string, double> released_clocks{{"bl55076-own-oscillator", 1'034'692'748},
                                                    {"bl55072a-own-oscillator", 1'270'251'581}};

struct Run {
  Results results;
  double seconds = 0;  ///< Of CPU time, with the measuring of the clone's clocks.

  Run(const std::shared_ptr<const Clone>& clone, bool quick) {
    const std::clock_t start = std::clock();
    const auto stop_the_watch = [&](Entry&) {
      if (seconds == 0) seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    };
    results = verify(portable_setup(clone), {.quick = quick},
                     {.on_failure = stop_the_watch, .explain = {}, .fail_fast = true});
    Entry none;
    stop_the_watch(none);
  }

  [[nodiscard]] bool failed() const { return results.count(Entry::Status::Failed) > 0; }
};

class Survey {
 public:
  void add_clocks(const std::string& name, double released) {
    const Run run(load_clone(source_path("examples/clones/" + name + ".yaml")), false);
    report(name + ": clocks against release 0.1.0",
           static_cast<double>(run.results.totals.clocks) / released, 0, 1.0 / 3);
    met_ &= run.results.passed();
  }

  void add_bugs(const std::string& name) {
    const Run healthy(seeded_clone(name), false);
    met_ &= healthy.results.passed();
    for (const SeededBug& bug : bugs_of(name)) {
      const Run full(clone_with(bug), false);
      caught_.push_back(full.failed());
      time_shares_.push_back(full.seconds / healthy.seconds);
      if (!full.failed()) std::cout << "missed: " << bug << std::endl;
    }
  }

  /// Says of each whether `--quick` catches it.
  std::vector<bool> add_quickly(std::span<const SeededBug> bugs) {
    std::vector<bool> quickly;
    for (const SeededBug& bug : bugs) {
      quickly.push_back(Run(clone_with(bug), true).failed());
      caught_.push_back(quickly.back() || Run(clone_with(bug), false).failed());
      if (!caught_.back()) std::cout << "missed: " << bug << std::endl;
    }
    return quickly;
  }

  // Which of the held-out bugs escape is not printed, so that they stay held out.
  void add_further_bugs() {
    const std::vector<bool> quickly = add_quickly(tuning_bugs());
    for (size_t at = 0; at < quickly.size(); ++at) {
      if (!quickly[at]) std::cout << "left to the full run: " << tuning_bugs()[at] << std::endl;
    }
    caught_quickly_ = add_quickly(held_out_bugs());
  }

  void add_crossed(const CrossedBugs& crossed, std::uint64_t seed) {
    for (const CrossedBugs::Bug& bug : crossed.bugs) {
      const auto clone = crossed.clone->variant(bug.variant);
      const bool failed = fails_under_traffic(clone, seed);
      if (bug.lawful) {
        met_ &= !failed;
        if (failed) std::cout << "false alarm: " << bug.what << std::endl;
        continue;
      }
      caught_quickly_.push_back(failed);
      caught_.push_back(failed || Run(clone, false).failed());
      if (!failed)
        std::cout << (caught_.back() ? "left to the other vectors: " : "missed: ") << bug.what
                  << std::endl;
    }
  }

  bool conclude_crossed() {
    report_share("Crossed bugs caught", caught_, 1);
    report_share("By the traffic vectors of a slow clone", caught_quickly_, 0.98);
    return met_;
  }

  bool conclude() {
    report_share("Bugs caught", caught_, 1);
    report_share("Caught by --quick, of the held-out ones", caught_quickly_, 0.9);
    std::ranges::sort(time_shares_);
    report("Time to the median bug against a passing run", time_shares_[time_shares_.size() / 2], 0,
           0.1);
    return met_;
  }

 private:
  void report_share(const char* what, const std::vector<bool>& caught, double least) {
    const auto count = std::ranges::count(caught, true);
    report(fmt::format("{}: {} of {}", what, count, caught.size()),
           static_cast<double>(count) / static_cast<double>(caught.size()), least, 1);
  }

  void report(const std::string& what, double value, double least, double most) {
    const bool met = value >= least && value <= most;
    met_ &= met;
    std::cout << fmt::format("{:<62} {:.3f}  target {:.3f} to {:.3f}{}", what, value, least, most,
                             met ? "" : "  MISSED")
              << std::endl;
  }

  std::vector<bool> caught_;
  std::vector<bool> caught_quickly_;
  std::vector<double> time_shares_;
  bool met_ = true;
};

bool survey_crossed(std::uint64_t seed) {
  Survey survey;
  for (const char* example : crossed_examples) survey.add_crossed(CrossedBugs(example), seed);
  return survey.conclude_crossed();
}

/// Prints each false alarm. A needless waiver may leave the verdict incomplete; an edit may not.
bool survey_lawful(std::uint64_t seed, const std::string& only) {
  const int cores = static_cast<int>(std::max(std::thread::hardware_concurrency(), 1U));
  int designs = 0;
  int alarms = 0;
  const auto run = [&](const LawfulEdit& edit, std::optional<std::int64_t> count, bool must_pass) {
    if (edit.what.find(only) == std::string::npos) return;
    const Results results = verify(portable_setup(edit.load()), {.seed = seed, .count = count},
                                   {.threads = cores, .fail_fast = true});
    ++designs;
    if (results.passed()) return;
    const bool is_alarm = must_pass || results.count(Entry::Status::Failed) > 0;
    alarms += is_alarm ? 1 : 0;
    std::cout << (is_alarm ? "false alarm: " : "incomplete: ") << edit.what << '\n';
    for (const Entry& entry : results.entries) {
      if (entry.status == Entry::Status::Failed)
        std::cout << entry_text(entry, results.run, Colour::Off);
    }
    std::cout << incomplete_text(results) << std::flush;
  };
  for (const LawfulEdit& edit : lawful_edits()) run(edit, std::nullopt, true);
  for (const char* example : {"bl55077", "bl55072a"}) {
    for (const LawfulEdit& edit : needless_waivers(example)) run(edit, 100, false);
  }
  std::cout << fmt::format("False alarms: {} of {} lawful designs\n", alarms, designs);
  return alarms == 0;
}

bool survey() {
  Survey survey;
  for (const auto& [name, clocks] : released_clocks) survey.add_clocks(name, clocks);
  for (const char* name :
       {"bl55076", "bl55077", "bl55072a", "bl55080", "bl55076-own-oscillator", "asic", "fpga"}) {
    survey.add_bugs(name);
  }
  survey.add_further_bugs();
  return survey.conclude();
}

}  // namespace
}  // namespace bl55::test

int main(int argc, char** argv) try {
  CLI::App app("Measures how soon verify finds each seeded bug");
  bool rank = false;
  app.add_flag("--rank", rank, "Rank the shipped vectors by what they find in a second");
  std::optional<std::uint64_t> crossed;
  app.add_option("--crossed", crossed,
                 "Run the bugs that need a state and a kind of traffic at once, with this seed");
  std::optional<std::uint64_t> lawful;
  app.add_option("--lawful", lawful, "Run the designs that must not fail, with this seed");
  std::string only;
  app.add_option("--only", only, "With --lawful, the designs that have this in their names");
  CLI11_PARSE(app, argc, argv);
  if (lawful) return bl55::test::survey_lawful(*lawful, only) ? 0 : 1;
  if (crossed) return bl55::test::survey_crossed(*crossed) ? 0 : 1;
  if (!rank) return bl55::test::survey() ? 0 : 1;
  bl55::test::print_ranking();
  return 0;
} catch (const std::exception& error) {
  std::cerr << "bugs: " << error.what() << '\n';
  return 2;
}
