#include "bl55/campaign/results.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace bl55 {
namespace {

std::map<Rule, std::string> out_of_sight(const CloneTraits& traits) {
  std::map<Rule, std::string> reasons;
  if (!traits.probed_registers.contains(Register::Evr)) {
    reasons[Rule::BuEvr] = "evr does not show in the levels, and the clone has no probe for it";
  }
  if (!traits.pulls_sync) reasons[Rule::PcfSync] = "the clone has no sync_pull_o";
  if (!traits.has_external_tick) reasons[Rule::BuClock] = "the clone has no ext_tick_i";
  std::erase_if(reasons,
                [&](const auto& reason) { return !rules_of(*traits.part).contains(reason.first); });
  return reasons;
}

}  // namespace

std::int64_t Results::count(Entry::Status status) const {
  return std::ranges::count(entries, status, &Entry::status) +
         (status == Entry::Status::Passed ? generated_passes : 0);
}

bool Results::passed() const {
  using enum Entry::Status;
  return count(Passed) > 0 && count(Failed) + count(BadInput) == 0 && !interrupted;
}

std::string chips_of(const Vector& vector) {
  const size_t chips = vector.devices.size();
  return chips == 1 ? std::string(vector.devices[0].part->name) : fmt::format("{} chips", chips);
}

RunDescription describe_run(const std::string& command, const Setup& setup) {
  RunDescription run{.command = command,
                     .model_only = setup.model_only,
                     .comparison = setup.comparison,
                     .pacing = setup.pacing};
  if (!setup.clone) return run;
  const CloneTraits& traits = setup.clone->traits();
  run.clone = traits.file.filename();
  run.part = traits.part;
  run.waivers = traits.waivers;
  run.out_of_sight = out_of_sight(traits);
  if (!traits.has_tick) run.pacing = Pacing::Real;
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
