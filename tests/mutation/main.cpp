// The mutation campaign (docs/coverage.md). tools/mutate checks the arguments.

#include <fmt/core.h>
#include <sched.h>

#include <future>
#include <map>

#include "base/support/files.hpp"
#include "base/support/share.hpp"
#include "campaign.hpp"

namespace bl55::mutation {
namespace {

constexpr size_t portable_bar = 98;  // In percent, of the mutants that it ought to kill.

int usable_cores() {
  cpu_set_t cores{};
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

template <class Job>
void in_parallel(size_t count, Job&& job) {
  std::atomic<size_t> next = 0;
  const auto work = [&] {
    for (size_t index = next++; index < count; index = next++) job(index);
  };
  std::vector<std::future<void>> workers;
  while (std::ssize(workers) < usable_cores()) {
    workers.push_back(std::async(std::launch::async, work));
  }
  for (std::future<void>& worker : workers) worker.get();
}

class Score {
 public:
  void add(const Fate& fate) {
    ++counts_[fate.kind];
    if (!fate.reason) return;
    ++reasons_[fate.reason->text()];
    excused_ += fate.reason->kind == Reason::Hole ? 0 : 1;
  }

  [[nodiscard]] size_t killed() const {
    return counts_[Fate::KilledByExact] + counts_[Fate::KilledByBoth];
  }
  [[nodiscard]] bool reaches(const Options& options) const {
    return 100 * killed() >= options.bar * others() &&
           (options.exact_only ||
            100 * counts_[Fate::KilledByBoth] >= portable_bar * (others() - excused_));
  }

  void print(std::string_view name, const Options& options) const {
    fmt::print(
        "{}: {} mutants; {} have the same pins, {} the same pins when lawful, {} the same bus "
        "events.\n  exact kills {}\n",
        name, equivalent() + others(), counts_[Fate::SamePins], counts_[Fate::SamePinsWhenLawful],
        counts_[Fate::SameEvents], share_text(killed(), others(), "others"));
    if (options.exact_only) return;
    fmt::print("  portable kills {}, and {}\n",
               share_text(counts_[Fate::KilledByBoth], others(), "others"),
               share_text(counts_[Fate::KilledByBoth], others() - excused_, "that it ought to"));
    for (const auto& [reason, count] : reasons_) fmt::print("  {:5} {}\n", count, reason);
  }

 private:
  [[nodiscard]] size_t equivalent() const {
    return counts_[Fate::SamePins] + counts_[Fate::SamePinsWhenLawful] + counts_[Fate::SameEvents];
  }
  [[nodiscard]] size_t others() const { return killed() + counts_[Fate::Survived]; }

  std::array<size_t, Fate::names.size()> counts_{};
  std::map<std::string, size_t> reasons_;
  size_t excused_ = 0;
};

bool report(std::span<const std::unique_ptr<PartCampaign>> campaigns, const Options& options) {
  Score total;
  std::string table;
  for (const auto& campaign : campaigns) {
    Score score;
    for (const Fate& fate : campaign->fates()) {
      score.add(fate);
      total.add(fate);
      table += fmt::format(
          "{}\t{}\t{}\t{}\t{}\t{}\n", campaign->part().name, Fate::names[fate.kind], fate.signal,
          fate.reason ? fate.reason->text() : "", fate.mutant.description(), fate.mutant.command);
      if (fate.reason && fate.reason->kind == Reason::Hole) {
        fmt::print("{} hole, {}\n  {}\n", campaign->part().name, fate.mutant.description(),
                   fate.reason->evidence);
      }
      if (fate.kind != Fate::Survived) continue;
      fmt::print("{} survivor, {}\n", campaign->part().name, fate.mutant.description());
    }
    score.print(campaign->part().name, options);
    if (options.audit) fmt::print("  the prover passed its audit on {}\n", campaign->audited());
  }
  total.print("All", options);
  write_file(options.folder / "mutants.tsv", table);
  // Survivors alone may all turn out equivalent, but a sample in which nothing dies is broken.
  return total.reaches(options) && (total.killed() > 0 || !options.earlier.empty());
}

bool run(std::span<const Part* const> parts, const Options& options) {
  std::vector<std::unique_ptr<PartCampaign>> campaigns(parts.size());
  in_parallel(parts.size(), [&](size_t index) {
    const int share = static_cast<int>((options.count + index) / parts.size());
    campaigns[index] = std::make_unique<PartCampaign>(*parts[index], share, options);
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
  if (arguments.size() < 7) {
    throw bl55::InputError(
        "it takes FOLDER SEED COUNT BAR both|exact|audit TABLE PART...; use tools/mutate");
  }
  const bl55::mutation::Options options{.folder = arguments[0],
                                        .seed = std::stoll(arguments[1]),
                                        .count = std::stoi(arguments[2]),
                                        .bar = std::stoi(arguments[3]),
                                        .exact_only = arguments[4] != "both",
                                        .audit = arguments[4] == "audit",
                                        .earlier = arguments[5]};
  std::vector<const bl55::Part*> parts;
  for (const std::string& name : std::span(arguments).subspan(6)) {
    parts.push_back(bl55::find_part(name));
    if (parts.back() == nullptr) throw bl55::InputError("unknown part " + name);
  }
  return bl55::mutation::run(parts, options) ? 0 : 1;
} catch (const std::exception& error) {
  fmt::print(stderr, "mutate: {}\n", error.what());
  return 2;
}
