#pragma once

#include <mutex>

#include "bl55/lockstep/lockstep.hpp"

namespace bl55::mutation {

/// The vectors of `bl55 verify`, tried on one mutant after another, the likeliest killers first.
/// The order changes the cost, and never whether a mutant dies.
class Suite {
 public:
  /// One mutant's way through the suite.
  struct Trial {
    Setup setup;
    std::vector<size_t> untried{};  ///< The next one last.
    std::optional<Finding> kill{};
  };

  /// Under `portable`, all that a default `verify` runs; under `exact`, a part of it. Throws
  /// InputError unless `healthy` passes every vector.
  explicit Suite(const Setup& healthy);

  [[nodiscard]] Trial begin(Setup mutant) const;
  /// Goes on until a kill, the suite's end, or about so many clocks. May be called from any thread.
  void run(Trial& trial, std::int64_t clocks = INT64_MAX);

  [[nodiscard]] size_t size() const { return vectors_.size(); }
  [[nodiscard]] std::vector<const Vector*> shortest_first() const;

 private:
  struct Record {
    std::int64_t clocks = 0;
    int tries = 0;
    int kills = 0;
  };

  std::vector<Vector> vectors_;
  mutable std::mutex mutex_;
  std::vector<Record> records_;
};

}  // namespace bl55::mutation
