#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "stimulus/import/recording.hpp"

namespace bl55::capture {

/// A text stream of any length, a line at a time, whatever its line ends. UTF-16 and UTF-32 become
/// UTF-8; any other encoding passes through, as captures are ASCII apart from names and notes.
class Lines {
 public:
  static constexpr std::size_t longest_line = std::size_t{4} << 20;

  Lines(std::istream& stream, const Recording& recording);

  /// The first lines, for telling formats apart. `next` still starts at line 1.
  [[nodiscard]] const std::vector<std::string>& head() const { return head_; }
  /// False at the end, or once the recording is full. The text lasts until the next call.
  bool next(std::string_view& line);
  /// Of the line that `next` gave last.
  [[nodiscard]] std::int64_t number() const { return number_; }

 private:
  bool read_line(std::string_view& line);
  bool refill();
  void detect_encoding(std::string_view& block);
  void append_wide(std::string_view block);

  std::istream& stream_;
  const Recording& recording_;
  std::vector<std::string> head_;
  std::string block_;
  std::string text_;
  std::size_t start_ = 0;
  std::size_t unit_size_ = 0;  ///< Bytes in a code unit; 0 before the first block.
  std::int64_t number_ = 0;
  std::int64_t lines_read_ = 0;
  bool big_endian_ = false;
  bool after_return_ = false;
};

}  // namespace bl55::capture
