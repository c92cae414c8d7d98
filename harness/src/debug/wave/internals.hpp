#pragma once

#include <string_view>
#include <unordered_map>

#include "debug/wave/signals.hpp"

namespace bl55::wave {

/// Reads the VCD text that Verilator makes of a clone, and keeps what lies under its top module.
class InternalsReader {
 public:
  /// `stamp_of` converts the text's times.
  InternalsReader(Signals& signals, std::function<Stamp(std::int64_t)> stamp_of)
      : signals_(signals), stamp_of_(std::move(stamp_of)) {}

  /// The text may be cut anywhere.
  void read(std::string_view text);

 private:
  void read_line(std::string_view line);
  void read_declaration(std::string_view line);

  Signals& signals_;
  std::function<Stamp(std::int64_t)> stamp_of_;
  std::string unfinished_;
  std::vector<std::string> scope_;
  std::unordered_map<std::string, int> codes_;
  Stamp now_ = 0;
};

}  // namespace bl55::wave
