#pragma once

#include <map>

#include "bl55/coverage/coverage.hpp"

namespace bl55 {

/// The result of one vector, or of a file that could not be read.
struct Entry {
  enum class Status : std::uint8_t { Passed, Failed, Waived, Skipped, BadInput };

  std::int64_t job = 0;  ///< Its place in the whole run, whatever the shard.
  std::string file{};
  std::string name{};
  std::string chips{};  ///< "BL55076", or "16 chips".
  RuleSet rules{};
  bool generated = false;
  Status status = Status::Passed;
  std::optional<Finding> finding{};
  std::string message{};      ///< Why it was skipped, waived or compared no pixel, or what is wrong
                              ///< with the file.
  std::string explanation{};  ///< Lines that say more about the finding.
  std::string repeat{};       ///< The command that runs a generated vector again.
  std::string saved_as{};     ///< Where a generated vector that failed was written.
  Totals totals{};
  std::shared_ptr<const Vector> vector{};  ///< For replay. Result files do not hold it.
};

/// One of `count` equal parts of a run: every `count`th job, starting with job `number` - 1.
struct Shard {
  std::int64_t number = 1;
  std::int64_t count = 1;

  [[nodiscard]] bool holds(std::int64_t job) const { return job % count == number - 1; }
  bool operator==(const Shard&) const = default;
};

/// What a run was, as far as reports need to know. All shards of a run agree on it.
struct RunDescription {
  std::string command{};
  std::string clone{};         ///< The clone file's name; empty for our RTL.
  const Part* part = nullptr;  ///< Null unless the run is about one part.
  bool model_only = false;
  Comparison comparison = Comparison::Exact;
  Pacing pacing = Pacing::Fast;
  std::map<Rule, std::string> waivers{};
  std::map<Rule, std::string> out_of_sight{};  ///< Rules that this clone cannot show, and why.
  std::int64_t jobs = 0;
  std::uint64_t fingerprint = 0;     ///< Of the jobs' labels, in order.
  std::vector<std::string> notes{};  ///< What the verdict leaves out, and other things to know.

  bool operator==(const RunDescription&) const = default;
};

struct Results {
  RunDescription run{};
  Shard shard{};
  bool interrupted = false;
  /// In the run's order. Generated vectors that passed are only counted, to keep memory flat.
  std::vector<Entry> entries{};
  std::int64_t generated_passes = 0;
  Totals totals{};
  Coverage coverage{};
  Coverage earlier_coverage{};  ///< Of runs that this one carries on from. No verdict rests on it.

  [[nodiscard]] Coverage total_coverage() const { return Coverage(coverage) += earlier_coverage; }
  [[nodiscard]] std::int64_t count(Entry::Status status) const;
  /// The rules that a whole `verify` should have shown, and did not.
  [[nodiscard]] RuleSet not_shown() const;
  /// Something was compared, nothing failed, every file was read, the run was not cut short, and
  /// no rule is missing from a verdict.
  [[nodiscard]] bool passed() const;
};

/// For Entry::chips.
[[nodiscard]] std::string chips_of(const Vector& vector);

[[nodiscard]] RunDescription describe_run(const std::string& command, const Setup& setup);

/// Joins every shard of one run. `files` name them in messages. Throws InputError if one is
/// missing, doubled, unfinished or from another run.
[[nodiscard]] Results merge_shards(std::vector<Results> shards, std::span<const std::string> files);

}  // namespace bl55
