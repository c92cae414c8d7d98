#pragma once

#include <atomic>

#include "equivalence.hpp"
#include "mutator.hpp"
#include "reason.hpp"
#include "suite.hpp"

namespace bl55::mutation {

struct Options {
  std::filesystem::path folder;
  std::int64_t seed = 1;
  int count = 0;
  int bar = 100;  ///< In percent, of the mutants that are not proven equivalent.
  bool exact_only = false;
  /// Gives the prover each mutant that was hard to kill, and so must not be proved.
  bool audit = false;
  std::filesystem::path earlier{};  ///< A mutants.tsv, whose survivors take the place of a sample.
};

struct Fate {
  enum Kind : std::uint8_t {
    Survived,
    SamePins,
    SamePinsWhenLawful,
    SameEvents,
    KilledByExact,
    KilledByBoth,
  };
  static constexpr std::array names{"survived",        "same pins",       "same pins when lawful",
                                    "same bus events", "killed by exact", "killed by both"};

  Mutant mutant;
  Kind kind = Survived;
  std::string signal{};            ///< Where `exact` saw it.
  std::optional<Reason> reason{};  ///< If it survived `portable`.
};

/// Decides the fate of one part's mutants. Throws InputError if the method itself fails a check.
class PartCampaign {
 public:
  PartCampaign(const Part& part, int count, const Options& options);

  [[nodiscard]] size_t builds() const;
  /// May be called from several threads.
  void run_build(size_t number);

  [[nodiscard]] const Part& part() const { return part_; }
  [[nodiscard]] const std::vector<Fate>& fates() const { return fates_; }
  /// How many killed mutants the prover was given, and did not call equivalent.
  [[nodiscard]] int audited() const { return audited_; }

 private:
  Fate judge(const Mutant& mutant, const Brood& brood, int variant);
  [[nodiscard]] Fate::Kind prove(const Mutant& mutant, const std::filesystem::path& problem) const;

  const Part& part_;
  bool audit_;
  Mutator mutator_;
  std::vector<Mutant> mutants_;
  Circuit lawful_world_;
  Circuit same_events_;
  Suite exact_;
  std::optional<Suite> portable_;
  std::vector<Fate> fates_;
  std::atomic<int> kills_on_pins_ = 0;
  std::atomic<int> audited_ = 0;
};

}  // namespace bl55::mutation
