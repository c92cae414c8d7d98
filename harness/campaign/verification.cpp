#include "bl55/campaign/verification.hpp"

#include <fmt/core.h>

#include "bl55/support/files.hpp"
#include "bl55/support/process.hpp"
#include "bl55/vector/writer.hpp"

namespace bl55 {
namespace {

std::string flags_for(const Setup& setup) {
  std::string flags =
      setup.clone ? " --clone " + shell_quoted(setup.clone->traits().file.string()) : "";
  flags += setup.comparison == Comparison::Exact ? " --compare exact" : " --compare portable";
  if (setup.pacing == Pacing::Real) flags += " --pacing real";
  return flags;
}

const Part& part_of(const Setup& setup) {
  if (!setup.clone) throw InputError("verify needs a clone file");
  return *setup.clone->traits().part;
}

}  // namespace

std::int64_t default_random_count(const Setup& setup) {
  const bool real =
      setup.pacing == Pacing::Real || (setup.clone && !setup.clone->traits().has_tick);
  if (setup.comparison == Comparison::Exact) return real ? 200 : 2000;
  return real ? 60 : 1000;
}

Batch random_batch(const Part& part, const Setup& setup, const RandomPlan& plan) {
  RandomOptions options = random_options(setup);
  options.min_bus_bytes = plan.min_bus_bytes;
  std::string flags = plan.flags.value_or(flags_for(setup));
  if (plan.min_bus_bytes > 0) flags += fmt::format(" --min-bytes {}", plan.min_bus_bytes);

  const auto label = [&part, plan](std::int64_t index) {
    return fmt::format("random-{}-{}-{}", part.name, plan.seed, plan.first + index);
  };
  const auto repeat = [&part, plan, flags](std::int64_t index) {
    return fmt::format("bl55 random --chip {} --seed {} --first {} --count 1{}", part.name,
                       plan.seed, plan.first + index, flags);
  };
  const auto generate = [&part, plan, options, repeat](std::int64_t index) {
    std::vector<Vector> vectors;
    const Vector& vector =
        vectors.emplace_back(random_vector(part, plan.seed, plan.first + index, options));
    if (!plan.out.empty()) {
      write_file(plan.out / (vector.file + ".yaml"), to_yaml(vector, "Made by: " + repeat(index)));
    }
    return vectors;
  };
  return {plan.count.value_or(default_random_count(setup)), label, generate, repeat};
}

void verify(const Setup& setup, const RandomPlan& plan, const CampaignOptions& options,
            Results& results) {
  const Part& part = part_of(setup);
  run_batch(shipped_batch(part), setup, options, results);
  run_batch(random_batch(part, setup, plan), setup, options, results);
}

Results verify(const Setup& setup, const RandomPlan& plan, const CampaignOptions& options) {
  Results results{.run = describe_run("verify", setup)};
  verify(setup, plan, options, results);
  return results;
}

}  // namespace bl55
