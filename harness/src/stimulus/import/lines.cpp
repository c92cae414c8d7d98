#include "stimulus/import/lines.hpp"

#include <algorithm>
#include <istream>

namespace bl55::capture {
namespace {

constexpr std::size_t block_size = 1 << 16;
constexpr std::size_t head_lines = 200;

}  // namespace

Lines::Lines(std::istream& stream, const Recording& recording)
    : stream_(stream), recording_(recording), block_(block_size, '\0') {
  std::size_t size = 0;
  for (std::string_view line;
       head_.size() < head_lines && size < longest_line && read_line(line);) {
    size += head_.emplace_back(line).size();
  }
}

bool Lines::next(std::string_view& line) {
  if (recording_.full()) return false;
  if (static_cast<std::size_t>(number_) < head_.size()) {
    line = head_[number_];
  } else if (!read_line(line)) {
    return false;
  }
  ++number_;
  return true;
}

bool Lines::read_line(std::string_view& line) {
  if (after_return_ && (start_ < text_.size() || refill()) && text_[start_] == '\n') ++start_;
  std::size_t length = 0;
  do {
    const auto from = text_.begin() + static_cast<std::ptrdiff_t>(start_ + length);
    length += std::find_if(from, text_.end(), [](char c) { return c == '\n' || c == '\r'; }) - from;
    if (length > longest_line) {
      recording_.fail(lines_read_ + 1, "this line is over the limit of 4 MiB");
    }
  } while (start_ + length == text_.size() && refill());
  const bool ended = start_ + length < text_.size();
  line = std::string_view(text_).substr(start_, length);
  after_return_ = ended && text_[start_ + length] == '\r';
  start_ += length + (ended ? 1 : 0);
  ++lines_read_;
  return ended || length > 0;
}

bool Lines::refill() {
  stream_.read(block_.data(), block_size);
  if (stream_.bad()) recording_.fail(0, "cannot read it");
  std::string_view block(block_.data(), stream_.gcount());
  if (unit_size_ == 0) detect_encoding(block);
  text_.erase(0, start_);
  start_ = 0;
  const std::size_t before = text_.size();
  if (unit_size_ == 1) {
    text_ += block;
  } else {
    append_wide(block);
  }
  return text_.size() > before;
}

// Without a byte-order mark, the zeros of a first character below U+0100 tell.
void Lines::detect_encoding(std::string_view& block) {
  using namespace std::string_view_literals;
  const auto zero = [&](std::size_t at) { return at < block.size() && block[at] == '\0'; };
  big_endian_ = zero(0) || block.starts_with("\xFE\xFF");
  if (block.starts_with("\xEF\xBB\xBF")) block.remove_prefix(3);
  const bool wide = big_endian_ || zero(1) || block.starts_with("\xFF\xFE");
  const bool widest = big_endian_ ? zero(0) && zero(1) : zero(2) && zero(3);
  unit_size_ = !wide ? 1 : widest ? 4 : 2;
}

void Lines::append_wide(std::string_view block) {
  for (; block.size() >= unit_size_; block.remove_prefix(unit_size_)) {
    char32_t code = 0;
    for (std::size_t at = 0; at < unit_size_; ++at) {
      code = code << 8 | static_cast<unsigned char>(block[big_endian_ ? at : unit_size_ - 1 - at]);
    }
    if (code == 0xFEFF) continue;
    // No format's syntax lies outside the basic plane.
    if (code > 0xFFFF || (code >= 0xD800 && code < 0xE000)) code = '?';
    if (code < 0x80) {
      text_ += static_cast<char>(code);
      continue;
    }
    if (code >= 0x800) text_ += static_cast<char>(0xE0 | code >> 12);
    text_ += static_cast<char>(code >= 0x800 ? 0x80 | (code >> 6 & 0x3F) : 0xC0 | code >> 6);
    text_ += static_cast<char>(0x80 | (code & 0x3F));
  }
}

}  // namespace bl55::capture
