#pragma once

#include <gtest/gtest.h>

#include "bl55/lockstep/lockstep.hpp"
#include "bl55/vector/reader.hpp"

namespace bl55::test {

/// A vector for one part. `steps` is the inside of a YAML flow list.
inline Vector vector_for(std::string_view chip, const std::string& steps,
                         const std::string& header = "") {
  return parse_vector("chip: " + std::string(chip) + "\n" + header + "\nsteps: [" + steps + "]\n");
}

inline std::string describe(const Outcome& outcome) {
  if (!outcome.finding) return outcome.reason;
  const Finding& finding = *outcome.finding;
  return "line " + std::to_string(finding.position.line) + ": " + signal_name(finding) +
         ": expected " + finding.expected + ", actual " + finding.actual + " " + finding.detail;
}

inline testing::AssertionResult passes(const Vector& vector, const Setup& setup) {
  const Outcome outcome = run_vector(vector, setup);
  if (outcome.status == Outcome::Status::Passed) return testing::AssertionSuccess();
  return testing::AssertionFailure() << vector.devices[0].part->name << ", " << describe(outcome);
}

/// Keeps the board as the vector left it.
struct LastBoard : Listener {
  explicit LastBoard(bool every_stride = false) : every_stride_(every_stride) {}
  [[nodiscard]] bool needs_every_stride() const override { return every_stride_; }
  void on_end(const Board& last) override { boards.assign(1, last); }

  std::vector<Board> boards;

 private:
  bool every_stride_;
};

}  // namespace bl55::test
