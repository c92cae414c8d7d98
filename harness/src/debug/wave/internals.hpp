#pragma once

#include <set>
#include <unordered_map>

#include "base/vcd/reader.hpp"
#include "debug/wave/signals.hpp"

namespace bl55::wave {

/// Reads the VCD text that Verilator makes of a clone, and keeps what lies under its top module.
/// A design that is powered up afresh declares its variables again; they are kept once.
class InternalsReader : vcd::Reader {
 public:
  /// `stamp_of` converts the text's times.
  InternalsReader(Signals& signals, std::function<Stamp(std::int64_t)> stamp_of)
      : Reader("the clone's trace"), signals_(signals), stamp_of_(std::move(stamp_of)) {}

  /// The text may be cut anywhere.
  void read(std::string_view text);

 private:
  void on_variable(const vcd::Variable& declared) override;
  void on_time(double time) override { now_ = stamp_of_(static_cast<std::int64_t>(time)); }
  void on_bits(std::string_view code, std::string_view digits) override;

  Signals& signals_;
  std::function<Stamp(std::int64_t)> stamp_of_;
  std::string unfinished_;
  std::set<std::pair<std::vector<std::string>, std::string>> names_;
  std::unordered_map<std::string, int> codes_;
  Stamp now_ = 0;
};

}  // namespace bl55::wave
