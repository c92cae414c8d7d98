// The mutation campaign (docs/coverage.md). tools/mutate checks the arguments.

#include <fmt/core.h>

#include <atomic>
#include <future>
#include <thread>

#include "bl55/coverage/share.hpp"
#include "bl55/support/files.hpp"
#include "equivalence.hpp"
#include "mutator.hpp"
#include "suite.hpp"
#include "support/without_probes.hpp"

namespace bl55::mutation {
namespace {

namespace fs = std::filesystem;
using test::without_probes;

struct Options {
  fs::path folder;
  std::int64_t seed = 0;
  int count = 0;
  int bar = 0;  ///< In percent, of the mutants that are not proven equivalent.
  bool portable = true;
  std::vector<const Part*> parts{};
};

struct Fate {
  enum Kind : std::uint8_t { Survived, SamePins, SameEvents, KilledByExact, KilledByBoth };

  Mutant mutant;
  Kind kind = Survived;
  std::string signal{};  ///< Where `exact` saw it.
};

constexpr size_t mutants_per_build = 170;
constexpr std::int64_t clocks_before_induction = 250'000;
// Netlists are slow, so the suites are a part of what `bl55 verify` runs.
constexpr Suite::Size exact_size{.random_vectors = 300, .most_clocks = 1'500'000};
constexpr Suite::Size portable_size{.random_vectors = 24, .most_clocks = 300'000};

class PartCampaign {
 public:
  PartCampaign(const Part& part, int count, const Options& options)
      : part_(part),
        mutator_(part, options.folder / part.name),
        mutants_(mutator_.sample(count, options.seed)),
        lawful_bus_(Circuit::read(mutator_.lawful_bus())),
        exact_({.clone = own_clone(part)}, exact_size),
        fates_(mutants_.size()) {
    if (options.portable)
      portable_.emplace(portable_setup(without_probes(own_clone(part))), portable_size);
    fmt::print("{}: {} vectors for exact, {} for portable\n", part.name, exact_.size(),
               portable_ ? portable_->size() : 0);
    std::fflush(stdout);
  }

  [[nodiscard]] size_t builds() const {
    return (mutants_.size() + mutants_per_build - 1) / mutants_per_build;
  }
  [[nodiscard]] const Part& part() const { return part_; }
  [[nodiscard]] const std::vector<Fate>& fates() const { return fates_; }

  void run_build(size_t number) {
    const size_t first = mutants_.size() * number / builds();
    const size_t count = mutants_.size() * (number + 1) / builds() - first;
    const Brood brood =
        mutator_.build(std::span(mutants_).subspan(first, count), fmt::format("build{}", number));
    const Circuit circuit = Circuit::read(brood.circuit);
    check_healthy(exact_, {.clone = brood.clone}, number == 0);
    if (portable_)
      check_healthy(*portable_, portable_setup(without_probes(brood.clone)), number == 0);
    for (size_t index = 0; index < count; ++index) {
      fates_[first + index] =
          judge(mutants_[first + index], brood, circuit, static_cast<int>(index) + 1);
    }
  }

 private:
  // Simulation and proof take turns, each dearer than the last.
  Fate judge(const Mutant& mutant, const Brood& brood, const Circuit& circuit, int variant) {
    const auto prover = [&] {
      return Prover(circuit, variant, fs::path(brood.circuit).replace_extension("aig"));
    };
    Suite::Trial trial = exact_.begin({.clone = brood.clone->variant(variant)});
    exact_.run(trial, clocks_before_induction);
    if (!trial.kill) {
      if (prover().same_pins_by_induction()) return {mutant, Fate::SamePins};
      exact_.run(trial);
      if (!trial.kill) {
        if (mutant.in_front_end() && prover().same_bus_events(lawful_bus_))
          return {mutant, Fate::SameEvents};
        return {mutant, prover().same_pins_by_containment() ? Fate::SamePins : Fate::Survived};
      }
    }
    // A prover that called everything equivalent would hide every survivor, so it is tried on some
    // mutants that are known to differ.
    const bool on_pins = trial.kill->signal == Finding::Signal::Com;
    if (on_pins && prover_checks_++ % 32 == 0 && prover().same_pins_by_induction()) {
      throw InputError("the prover calls a killed mutant equivalent: " + mutant.command);
    }
    const std::string signal = signal_name(*trial.kill);
    if (!portable_) return {mutant, Fate::KilledByExact, signal};
    trial = portable_->begin(portable_setup(without_probes(trial.setup.clone)));
    portable_->run(trial);
    return {mutant, trial.kill ? Fate::KilledByBoth : Fate::KilledByExact, signal};
  }

  // A netlist that failed by itself would make every mutant look killed.
  static void check_healthy(Suite& suite, const Setup& setup, bool wholly) {
    Suite::Trial trial = suite.begin(setup);
    suite.run(trial, wholly ? INT64_MAX : clocks_before_induction);
    if (trial.kill) {
      throw InputError(setup.clone->traits().file, {},
                       "the netlist fails without any mutation, on " + signal_name(*trial.kill));
    }
  }

  const Part& part_;
  Mutator mutator_;
  std::vector<Mutant> mutants_;
  Circuit lawful_bus_;
  Suite exact_;
  std::optional<Suite> portable_;
  std::vector<Fate> fates_;
  std::atomic<int> prover_checks_ = 0;
};

template <class Job>
void in_parallel(size_t count, Job&& job) {
  std::atomic<size_t> next = 0;
  const auto work = [&] {
    for (size_t index = next++; index < count; index = next++) job(index);
  };
  std::vector<std::future<void>> workers;
  while (workers.size() < std::max(1U, std::thread::hardware_concurrency())) {
    workers.push_back(std::async(std::launch::async, work));
  }
  for (std::future<void>& worker : workers) worker.get();
}

struct Score {
  size_t mutants = 0;
  size_t same_pins = 0;
  size_t same_events = 0;
  size_t exact = 0;
  size_t portable = 0;

  [[nodiscard]] size_t others() const { return mutants - same_pins - same_events; }
  void add(const Fate& fate) {
    ++mutants;
    same_pins += fate.kind == Fate::SamePins ? 1 : 0;
    same_events += fate.kind == Fate::SameEvents ? 1 : 0;
    exact += fate.kind >= Fate::KilledByExact ? 1 : 0;
    portable += fate.kind == Fate::KilledByBoth ? 1 : 0;
  }
  void print(std::string_view name, const Options& options) const {
    fmt::print("{}: {} mutants; {} have the same pins, {} the same bus events.\n  exact kills {}\n",
               name, mutants, same_pins, same_events, share_text(exact, others(), "others"));
    if (options.portable)
      fmt::print("  portable kills {}\n", share_text(portable, others(), "others"));
  }
};

std::string_view name_of(const Fate& fate) {
  constexpr std::array names{"survived", "same pins", "same bus events", "killed by exact",
                             "killed by both"};
  return names[fate.kind];
}

bool report(std::span<const std::unique_ptr<PartCampaign>> campaigns, const Options& options) {
  Score total;
  std::string table;
  for (const auto& campaign : campaigns) {
    Score score;
    for (const Fate& fate : campaign->fates()) {
      score.add(fate);
      total.add(fate);
      table += fmt::format("{}\t{}\t{}\t{}\t{}\n", campaign->part().name, name_of(fate),
                           fate.signal, fate.mutant.description(), fate.mutant.command);
      if (fate.kind != Fate::Survived) continue;
      fmt::print("{} survivor, {}\n", campaign->part().name, fate.mutant.description());
    }
    score.print(campaign->part().name, options);
  }
  total.print("All", options);
  write_file(options.folder / "mutants.tsv", table);
  return total.exact > 0 && 100 * total.exact >= options.bar * total.others();
}

bool run(const Options& options) {
  const size_t parts = options.parts.size();
  std::vector<std::unique_ptr<PartCampaign>> campaigns(parts);
  in_parallel(parts, [&](size_t index) {
    const int share = static_cast<int>((options.count + index) / parts);
    campaigns[index] = std::make_unique<PartCampaign>(*options.parts[index], share, options);
  });
  std::vector<std::pair<PartCampaign*, size_t>> builds;
  for (const auto& campaign : campaigns) {
    for (size_t number = 0; number < campaign->builds(); ++number)
      builds.emplace_back(campaign.get(), number);
  }
  in_parallel(builds.size(),
              [&](size_t index) { builds[index].first->run_build(builds[index].second); });
  return report(campaigns, options);
}

}  // namespace
}  // namespace bl55::mutation

int main(int count, char** values) try {
  const std::vector<std::string> arguments(values + 1, values + count);
  if (arguments.size() < 6) {
    throw bl55::InputError("it takes FOLDER SEED COUNT BAR exact|both PART...; use tools/mutate");
  }
  bl55::mutation::Options options{arguments[0], std::stoll(arguments[1]), std::stoi(arguments[2]),
                                  std::stoi(arguments[3]), arguments[4] == "both"};
  for (const std::string& name : std::span(arguments).subspan(5)) {
    options.parts.push_back(bl55::find_part(name));
    if (options.parts.back() == nullptr) throw bl55::InputError("unknown part " + name);
  }
  return bl55::mutation::run(options) ? 0 : 1;
} catch (const std::exception& error) {
  fmt::print(stderr, "mutate: {}\n", error.what());
  return 2;
}
