#pragma once

#include <deque>
#include <utility>

#include "design/vpi/module/calls.hpp"

// What the module tells of the design's insides, in the words of protocol.hpp.
namespace bl55::vpi {

/// VHDL has only signals, which the VPI shows as nets with no range to rely on.
enum class Language : bool { Verilog, Vhdl };

[[nodiscard]] std::string list_roots();
[[nodiscard]] std::string list_ports();
[[nodiscard]] std::string list_signals();
[[nodiscard]] std::string unknown_flip_flops(Language language);

/// Follows every signal of the design, apart from those inside library cells.
class ChangeLog {
 public:
  ChangeLog(Language language, std::function<std::int64_t()> time);

  [[nodiscard]] const std::string& signals() const { return signals_; }
  [[nodiscard]] size_t size() const { return text_.size(); }
  [[nodiscard]] std::string take() { return std::exchange(text_, {}); }

 private:
  void note(size_t number, vpiHandle signal);

  std::function<std::int64_t()> time_;
  std::deque<std::function<void()>> actions_;
  std::string signals_;
  std::string text_;
  std::int64_t noted_at_ = 0;
};

}  // namespace bl55::vpi
