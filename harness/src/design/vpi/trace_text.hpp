#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "bl55/shim/abi.hpp"

namespace bl55::vpi {

/// Turns the changes that the module reports into the VCD text that a Tracer takes. What changes
/// while the tracer wants nothing is held back until it does.
class TraceText {
 public:
  /// `signals` is the module's answer to Kind::Trace.
  TraceText(abi::Tracer& tracer, const std::string& signals);

  /// Changes whose times are picoseconds.
  void take_instants(const std::string& changes);
  /// Changes whose times count the halves of clocks. They wait for `pass_clocks`.
  void take_halves(const std::string& changes);
  void pass_clocks(const abi::Burst& burst, std::int64_t done);

 private:
  void absorb();
  void dump(std::int64_t time);
  void write(const std::string& text);

  struct Instant {
    std::int64_t time = 0;
    std::vector<std::pair<int, std::string>> values{};
  };

  abi::Tracer& tracer_;
  std::deque<Instant> waiting_;
  std::map<int, std::string> unwritten_;
  std::int64_t halves_ = 0;
};

}  // namespace bl55::vpi
