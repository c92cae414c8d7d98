#include "bl55/campaign/results.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bl55/campaign/verdict.hpp"
#include "run/rig/conditions.hpp"

namespace bl55 {
namespace {

std::vector<std::string> notes_on(const CloneTraits& traits) {
  std::vector<std::string> notes;
  for (const Register which : registers_of(*traits.part)) {
    std::vector<int> left_out;
    const bool from_one = which == Register::Mux;
    for (int value = from_one ? 1 : 0; value <= (from_one ? 4 : largest_value(which, *traits.part));
         ++value) {
      if (!traits.supported.has(which, value)) left_out.push_back(value);
    }
    if (left_out.empty()) continue;
    notes.push_back(
        fmt::format("Left out by `supports`: {} {}.", name_of(which), fmt::join(left_out, ", ")));
  }
  if (traits.ideal_pads) notes.emplace_back("Left to the pads: bus.spike, bus.hold.");
  for (const std::string& note : traits.notes) notes.push_back("Note: " + note);
  return notes;
}

}  // namespace

std::int64_t Results::count(Entry::Status status) const {
  return std::ranges::count(entries, status, &Entry::status) +
         (status == Entry::Status::Passed ? generated_passes : 0);
}

bool Results::passed() const {
  using enum Entry::Status;
  return count(Passed) > 0 && count(Failed) + count(BadInput) == 0 && !interrupted &&
         not_shown().empty();
}

RuleSet Results::not_shown() const {
  RuleSet rules;
  for (const RuleVerdict& verdict : verdict_by_rule(*this)) {
    if (verdict.status == RuleVerdict::Status::NotShown) rules.insert(verdict.rule);
  }
  return rules;
}

std::string chips_of(const Vector& vector) {
  const size_t chips = vector.devices.size();
  return chips == 1 ? std::string(vector.devices[0].part->name) : fmt::format("{} chips", chips);
}

RunDescription describe_run(const std::string& command, const Setup& setup) {
  RunDescription run{.command = command,
                     .model_only = setup.model_only,
                     .comparison = setup.comparison,
                     .pacing = pacing_of(setup)};
  if (!setup.clone) return run;
  const CloneTraits& traits = setup.clone->traits();
  run.clone = traits.file.filename();
  run.part = traits.part;
  run.waivers = traits.waivers;
  run.out_of_sight = out_of_sight(traits);
  run.notes = notes_on(traits);
  return run;
}

Results merge_shards(std::vector<Results> shards, std::span<const std::string> files) {
  if (shards.empty()) throw InputError("there are no results to merge");
  Results merged{.run = shards[0].run, .earlier_coverage = shards[0].earlier_coverage};
  const std::int64_t count = shards[0].shard.count;
  std::map<std::int64_t, size_t> seen;
  for (size_t index = 0; index < shards.size(); ++index) {
    Results& shard = shards[index];
    if (shard.run != merged.run || shard.shard.count != count) {
      throw InputError(files[index], {}, "this is not a shard of the same run as " + files[0]);
    }
    if (shard.interrupted) throw InputError(files[index], {}, "this shard was interrupted");
    const auto [earlier, is_new] = seen.emplace(shard.shard.number, index);
    if (!is_new) {
      throw InputError(files[index], {},
                       fmt::format("shard {}/{} is doubled: {} has it too", shard.shard.number,
                                   count, files[earlier->second]));
    }
    std::ranges::move(shard.entries, std::back_inserter(merged.entries));
    merged.generated_passes += shard.generated_passes;
    merged.totals += shard.totals;
    merged.coverage += shard.coverage;
  }
  for (std::int64_t number = 1; number <= count; ++number) {
    if (!seen.contains(number))
      throw InputError(fmt::format("shard {}/{} is missing", number, count));
  }
  std::ranges::stable_sort(merged.entries, {}, &Entry::job);
  return merged;
}

}  // namespace bl55
