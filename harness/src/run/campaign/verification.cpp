#include "bl55/campaign/verification.hpp"

#include <fmt/core.h>

#include "base/support/files.hpp"
#include "base/support/process.hpp"
#include "bl55/model/command.hpp"
#include "bl55/vector/writer.hpp"
#include "run/campaign/generated.hpp"
#include "run/campaign/suite.hpp"
#include "run/campaign/suite_order.hpp"
#include "run/random/dice.hpp"
#include "run/rig/conditions.hpp"

namespace bl55 {
namespace {

std::string flags_for(const Setup& setup) {
  std::string flags =
      setup.clone ? " --clone " + shell_quoted(setup.clone->traits().file.string()) : "";
  if (setup.clone && setup.clone->traits().has_four_states()) {
    flags += fmt::format(" --simulator {}", name_of(setup.clone->traits().simulator));
  }
  flags += setup.comparison == Comparison::Exact ? " --compare exact" : " --compare portable";
  if (setup.pacing == Pacing::Real) flags += " --pacing real";
  return flags;
}

const Part& part_of(const Setup& setup) {
  if (!setup.clone) throw InputError("verify needs a clone file");
  return *setup.clone->traits().part;
}

bool needs_a_blink(const Part& part, const Bin& bin) {
  if (bin.group == Bin::Group::Blink) return true;
  if (bin.group == Bin::Group::Picture) return bin.values[3] != 0;
  if (bin.group != Bin::Group::Command) return false;
  return decode(part, {static_cast<std::uint8_t>(bin.values[0])}).sets.contains(Register::Blink);
}

class RandomSource {
 public:
  RandomSource(const Part& part, const Setup& setup, RandomPlan plan)
      : part_(part),
        plan_(std::move(plan)),
        options_(random_options(setup)),
        flags_(plan_.flags.value_or(flags_for(setup))) {
    options_.min_bus_bytes = plan_.min_bus_bytes;
    if (plan_.min_bus_bytes > 0) flags_ += fmt::format(" --min-bytes {}", plan_.min_bus_bytes);
    if (!plan_.covered.parts.contains(&part)) return;
    Coverage coverage;
    coverage.include(part, setup);
    const auto& covered = plan_.covered.parts.at(&part);
    // A blink costs as much chip time as ten vectors, and the shipped ones have timed each.
    const bool avoids_blinks = pacing_of(setup) == Pacing::Real && !plan_.count;
    for (const Bin& bin : coverage.holes(part)) {
      if (covered.contains(bin) && covered.at(bin) > 0) continue;
      if (!avoids_blinks || !needs_a_blink(part, bin)) holes_.push_back(bin);
    }
    // Shuffled, so that a short run gets to some holes of every group.
    Dice{plan_.seed}.shuffle(holes_);
  }

  [[nodiscard]] std::string label(std::int64_t index) const {
    return fmt::format("random-{}-{}-{}{}", part_.name, plan_.seed, plan_.first + index,
                       vector_flags(index));
  }

  [[nodiscard]] std::string command(std::int64_t index) const {
    return fmt::format("bl55 random --chip {} --seed {} --first {} --count 1{}{}", part_.name,
                       plan_.seed, plan_.first + index, flags_, vector_flags(index));
  }

  [[nodiscard]] Vector vector(std::int64_t index) const {
    RandomOptions options = options_;
    options.aims = aims(index);
    Vector vector = random_vector(part_, plan_.seed, plan_.first + index, options);
    if (!plan_.out.empty()) {
      write_file(plan_.out / (vector.file + ".yaml"),
                 to_yaml(vector, "Made by: " + command(index)));
    }
    return vector;
  }

 private:
  [[nodiscard]] std::vector<Bin> aims(std::int64_t index) const {
    constexpr std::int64_t aims_per_vector = 4;
    const std::int64_t number = plan_.first + index;
    const std::int64_t turns = 2 * std::ssize(holes_);
    if (!plan_.aims.empty() || number % 2 == 0 || number > turns) return plan_.aims;
    std::vector<Bin> aims;
    for (std::int64_t turn = number / 2 * aims_per_vector;
         turn < turns && std::ssize(aims) < aims_per_vector; ++turn) {
      aims.push_back(holes_[turn % holes_.size()]);
    }
    return aims;
  }

  [[nodiscard]] std::string vector_flags(std::int64_t index) const {
    std::string flags;
    for (const Bin& bin : aims(index)) flags += " --aim " + name_of(bin);
    return flags;
  }

  const Part& part_;
  RandomPlan plan_;
  RandomOptions options_;
  std::string flags_;
  std::vector<Bin> holes_;
};

}  // namespace

std::int64_t default_random_count(const Setup& setup) {
  const bool real = pacing_of(setup) == Pacing::Real;
  if (setup.comparison == Comparison::Exact) return real ? 200 : 2000;
  return real ? 10 : 300;
}

Batch random_batch(const Part& part, const Setup& setup, const RandomPlan& plan) {
  const auto source = std::make_shared<const RandomSource>(part, setup, plan);
  return {plan.count.value_or(plan.quick ? 0 : default_random_count(setup)),
          [source](std::int64_t index) { return source->label(index); },
          [source](std::int64_t index) { return std::vector{source->vector(index)}; },
          [source](std::int64_t index) { return source->command(index); }};
}

RunDescription describe_verify(const Setup& setup, const RandomPlan& plan) {
  RunDescription run = describe_run("verify", setup);
  if (plan.quick)
    run.notes.emplace_back(
        "Left out by --quick: no rule, but the slowest blinks, random vectors and most power-up "
        "states.");
  return run;
}

void verify(const Setup& setup, const RandomPlan& plan, const CampaignOptions& options,
            Results& results) {
  const Part& part = part_of(setup);
  const Batch suite = suite_batch(setup, plan);
  const auto stopped = [&] {
    return options.fail_fast && results.count(Entry::Status::Failed) > 0;
  };
  results.earlier_coverage = plan.covered;
  run_batch(suite, setup, options, results);
  if (stopped()) return;

  // Every shard must go on alike, so each needs to know what the whole suite found.
  Results found{.run = results.run};
  if (options.shard.count > 1) {
    run_batch(suite, setup, {.threads = options.threads, .explain = {}}, found);
  } else {
    found = results;
  }
  RandomPlan steered = plan;
  steered.covered += found.coverage;
  CampaignOptions later = options;
  for (const Entry& entry : found.entries) {
    if (entry.status != Entry::Status::Failed || !entry.finding) continue;
    if (entry.finding->rule) later.suspects.insert(*entry.finding->rule);
    later.explain = {};  // There is enough to read already.
  }
  // A clone that fails already would fail most of these for the same cause.
  for (const Batch& batch : generated_batches(setup, plan)) {
    if (found.count(Entry::Status::Failed) == 0 && !stopped())
      run_batch(batch, setup, later, results);
  }
  if (!stopped()) run_batch(random_batch(part, setup, steered), setup, later, results);
}

Results verify(const Setup& setup, const RandomPlan& plan, const CampaignOptions& options) {
  Results results{.run = describe_verify(setup, plan)};
  verify(setup, plan, options, results);
  return results;
}

}  // namespace bl55
