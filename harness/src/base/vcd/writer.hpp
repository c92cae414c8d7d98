#pragma once

#include <cstdint>
#include <ostream>
#include <string_view>

namespace bl55::vcd {

/// Writes a value change dump: first all scopes and variables, then the changes in order of time.
class Writer {
 public:
  Writer(std::ostream& out, std::string_view version, std::string_view timescale);

  void enter(std::string_view scope) { out_ << "$scope module " << scope << " $end\n"; }
  void leave() { out_ << "$upscope $end\n"; }
  /// The caller numbers the signals from 0. One signal may have several names.
  void declare(int signal, int width, std::string_view name);

  void advance(std::int64_t time);
  /// `bits` are as many as the signal is wide, highest first.
  void change(std::int64_t time, int signal, std::string_view bits);

 private:
  std::ostream& out_;
  std::int64_t now_ = -1;
};

}  // namespace bl55::vcd
