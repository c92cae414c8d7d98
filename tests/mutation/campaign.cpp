#include "campaign.hpp"

#include <fmt/core.h>

#include <sstream>

#include "base/support/files.hpp"
#include "support/without_probes.hpp"
#include "yosys.hpp"

namespace bl55::mutation {
namespace {

using test::without_probes;

constexpr size_t mutants_per_build = 170;
constexpr std::int64_t clocks_before_induction = 250'000;

std::vector<Mutant> survivors_in(const std::filesystem::path& table, const Part& part) {
  std::vector<Mutant> mutants;
  std::istringstream lines(read_file(table));
  for (std::string line; std::getline(lines, line);) {
    const bool open = line.find("\tsurvived\t") != std::string::npos ||
                      line.find("\thole\t") != std::string::npos;
    if (open && line.starts_with(fmt::format("{}\t", part.name)))
      mutants.push_back({line.substr(line.rfind('\t') + 1)});
  }
  return mutants;
}

// A netlist that failed by itself would make every mutant look killed.
void check_healthy(Suite& suite, const Setup& setup, bool wholly) {
  Suite::Trial trial = suite.begin(setup);
  suite.run(trial, wholly ? INT64_MAX : clocks_before_induction);
  if (trial.kill) {
    throw InputError(setup.clone->traits().file, {},
                     "the netlist fails without any mutation, on " + signal_name(*trial.kill));
  }
}

// Only then is a mutant whose pins lag still a correct clone.
void check_room_for_lag(Suite& suite, const std::shared_ptr<const Clone>& clone) {
  const int latency = clone->traits().latency - Miter::most_lag;
  Suite::Trial trial = suite.begin({.clone = without_probes(clone, latency)});
  suite.run(trial);
  if (!trial.kill) return;
  throw InputError(clone->traits().file, {},
                   fmt::format("{} takes more than {} clocks", signal_name(*trial.kill), latency));
}

bool is_on_pins(const Finding& finding) {
  using enum Finding::Signal;
  return finding.signal == Com || finding.signal == Seg || finding.signal == Sda;
}

}  // namespace

PartCampaign::PartCampaign(const Part& part, int count, const Options& options)
    : part_(part),
      audit_(options.audit),
      mutator_(part, options.folder / part.name),
      mutants_(options.earlier.empty() ? mutator_.sample(count, options.seed)
                                       : survivors_in(options.earlier, part)),
      lawful_world_(synthesize("lawful_world", options.folder / part.name)),
      same_events_(synthesize("same_events", options.folder / part.name)),
      exact_({.clone = own_clone(part)}),
      fates_(mutants_.size()) {
  check_room_for_lag(exact_, own_clone(part));
  if (!options.exact_only) portable_.emplace(portable_setup(without_probes(own_clone(part))));
  fmt::print("{}: {} vectors for exact, {} for portable\n", part.name, exact_.size(),
             portable_ ? portable_->size() : 0);
  std::fflush(stdout);
}

size_t PartCampaign::builds() const {
  return (mutants_.size() + mutants_per_build - 1) / mutants_per_build;
}

void PartCampaign::run_build(size_t number) {
  const size_t first = mutants_.size() * number / builds();
  const size_t count = mutants_.size() * (number + 1) / builds() - first;
  const Brood brood =
      mutator_.build(std::span(mutants_).subspan(first, count), fmt::format("build{}", number));
  check_healthy(exact_, {.clone = brood.clone}, number == 0);
  if (portable_)
    check_healthy(*portable_, portable_setup(without_probes(brood.clone)), number == 0);
  for (size_t index = 0; index < count; ++index) {
    fates_[first + index] = judge(mutants_[first + index], brood, static_cast<int>(index) + 1);
  }
}

// Simulation and proof take turns, each dearer than the last.
Fate PartCampaign::judge(const Mutant& mutant, const Brood& brood, int variant) {
  const auto by_induction = [&] {
    return Prover(brood.circuit, variant, brood.problem).same_pins_by_induction();
  };
  Suite::Trial trial = exact_.begin({.clone = brood.clone->variant(variant)});
  exact_.run(trial, clocks_before_induction);
  const bool hard = !trial.kill;
  if (hard && by_induction()) return {mutant, Fate::SamePins};
  exact_.run(trial);
  if (!trial.kill) return {mutant, prove(mutant, brood.problem)};

  // A prover that called everything equivalent would hide every survivor.
  if (is_on_pins(*trial.kill)) {
    const bool wholly = audit_ && hard;
    if (wholly ? prove(mutant, brood.problem) != Fate::Survived
               : kills_on_pins_++ % 64 == 0 && by_induction()) {
      throw InputError("the prover calls a killed mutant equivalent: " + mutant.command);
    }
    audited_ += wholly ? 1 : 0;
  }
  const std::string signal = signal_name(*trial.kill);
  if (!portable_) return {mutant, Fate::KilledByExact, signal};
  Suite::Trial on_pins = portable_->begin(portable_setup(without_probes(trial.setup.clone)));
  portable_->run(on_pins);
  if (on_pins.kill) return {mutant, Fate::KilledByBoth, signal};
  Reason reason = reason_for(exact_.shortest_first(), trial.setup, on_pins.setup);
  if (reason.kind == Reason::Hole && !is_on_pins(*trial.kill) && by_induction())
    reason = {Reason::Equivalent};
  return {mutant, Fate::KilledByExact, signal, reason};
}

Fate::Kind PartCampaign::prove(const Mutant& mutant, const std::filesystem::path& problem) const {
  const Prover prover(mutator_.circuit(mutant, problem.stem().string() + "-alone"), 1, problem);
  if (mutant.in_front_end() && prover.same_bus_events(lawful_world_, same_events_))
    return Fate::SameEvents;
  if (prover.same_pins()) return Fate::SamePins;
  return prover.same_pins_when_lawful(lawful_world_) ? Fate::SamePinsWhenLawful : Fate::Survived;
}

}  // namespace bl55::mutation
