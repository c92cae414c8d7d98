#pragma once

#include <functional>
#include <unordered_set>

#include "debug/shrink/shrink.hpp"

namespace bl55::shrinking {

/// Thrown out of a search whose time is up.
struct OutOfTime {};

/// Holds the smallest failing vector so far, and tries others.
class Search {
 public:
  Search(Vector vector, const Setup& setup, const Finding& finding, Deadline deadline)
      : setup_(setup), original_(finding), deadline_(deadline), best_{std::move(vector), finding} {}

  [[nodiscard]] const Vector& vector() const { return best_.vector; }
  [[nodiscard]] const Finding& finding() const { return best_.finding; }
  [[nodiscard]] const Shrunk& best() const { return best_; }
  /// Counts the attempts that succeeded.
  [[nodiscard]] std::int64_t successes() const { return successes_; }

  /// Applies `change` to a copy of the vector, and keeps that if it fails in the same way.
  /// Any `wanted` must like its finding too. Bus steps that are left empty go. Throws OutOfTime or
  /// Interrupted.
  bool attempt(const std::function<void(Vector&)>& change,
               bool (*wanted)(const Finding&) = nullptr);

  /// Removes stretches of a list of `size()` things, long ones first, down to single ones.
  void remove_stretches(const std::function<size_t()>& size,
                        const std::function<void(Vector&, size_t first, size_t end)>& remove);

 private:
  const Setup& setup_;
  Finding original_;
  Deadline deadline_;
  Shrunk best_;
  std::unordered_set<size_t> tried_;
  std::int64_t successes_ = 0;
};

// The passes. Each lowers the number of bytes, or failing that of tokens or steps, or a value.

/// Removes the steps after the failure.
void cut_tail(Search& search);
/// Only real pacing judges SYNC's width. Without it, a pulse that is too short fails late and by
/// coincidence.
void try_real_pacing(Search& search);
/// A blink period is judged from edge to edge, so the time that it takes depends on its phase.
/// With some to spare, the failure survives the removal of what came before.
void lengthen_blink(Search& search);
void remove_steps(Search& search);
void simplify_board(Search& search);
/// All but the last step. A run ends at its failure anyway, and with no time to spare there, bytes
/// would have to stay only to let time pass.
void shorten_times(Search& search);
void shorten_last_step(Search& search);

void remove_transfers(Search& search);
void remove_tokens(Search& search);
/// For bytes that only let time pass.
void replace_with_waits(Search& search);
/// Removes a few neighbouring tokens at once, mending the C bit of the command before them.
void splice_commands(Search& search);
/// Replaces data bytes and reads that only move the pointer with a command that loads it.
void jump_pointer(Search& search);
void simplify_bytes(Search& search);

}  // namespace bl55::shrinking
