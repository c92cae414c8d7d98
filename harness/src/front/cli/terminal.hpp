#pragma once

#include <chrono>

#include "bl55/report/text.hpp"
#include "debug/diagnosis/groups.hpp"

namespace bl55::cli {

/// From now on Ctrl-C only sets `interrupt_requested`.
void catch_interrupts();

/// Standard output, with colour and a progress bar only where a person is looking.
class Terminal {
 public:
  Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() { clear_progress(); }

  [[nodiscard]] Colour colour() const { return colour_; }
  void print(std::string_view text);
  /// Bad input goes to standard error. Only the first few failures come with their explanations.
  void print(const Entry& entry, const RunDescription& run);
  void show_progress(std::int64_t done, std::int64_t size);

 private:
  void clear_progress();

  bool interactive_;
  Colour colour_;
  FailureFilter failures_;
  bool bar_shown_ = false;
  std::chrono::steady_clock::time_point next_bar_{};
};

}  // namespace bl55::cli
