#pragma once

#include "stimulus/import/recording.hpp"
#include "stimulus/import/shell_words.hpp"

namespace bl55::capture {

/// Without its folder, in lower case.
[[nodiscard]] std::string program_of(std::string_view word);
[[nodiscard]] bool is_i2c_tool(std::string_view word);

/// Symbols of a recording that were read, and whose values are not known yet.
struct ToolRead {
  std::size_t first = 0;
  std::size_t count = 0;
};

/// Records what i2ctransfer, i2cset and i2cget of i2c-tools 4 put on the bus.
class I2cTools {
 public:
  explicit I2cTools(Recording& recording) : recording_(recording) {}

  /// False if the command is for another bus.
  bool run(const Words& words, std::int64_t line);
  /// In a transcript, each read is followed by a line of what it gave. False for any other line.
  bool take_output(const Words& words);

 private:
  Recording& recording_;
  std::deque<ToolRead> unseen_;
};

}  // namespace bl55::capture
