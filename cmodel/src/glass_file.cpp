// A glass file is not YAML, so that the C interface can read it with the standard library alone.
#include <algorithm>
#include <bit>
#include <charconv>
#include <map>
#include <stdexcept>

#include "bl55/internal/glass_layout.hpp"
#include "names.hpp"

namespace bl55 {
namespace {

using Pixel = GlassLayout::Pixel;
using Element = GlassLayout::Element;
using Words = std::span<const std::string_view>;

constexpr std::array<std::string_view, 8> segment_names{"a", "b", "c", "d", "e", "f", "g", "dp"};

void append_utf8(std::string& text, char32_t code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(more == 0 ? code : (0xFF80 >> more & 0xFF) | code >> 6 * more);
  for (int left = more - 1; left >= 0; --left)
    text += static_cast<char>(0x80 | (code >> 6 * left & 0x3F));
}

std::string as_utf8(std::string_view bytes) {
  const bool big = bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0');
  const bool little = bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0);
  std::string text(big || little ? "" : bytes);
  char32_t high = 0;
  for (size_t at = 0; (big || little) && at + 1 < bytes.size(); at += 2) {
    const char32_t unit = static_cast<unsigned char>(bytes[at + (big ? 0 : 1)]) << 8 |
                          static_cast<unsigned char>(bytes[at + (big ? 1 : 0)]);
    if (unit >> 10 == 0xD800 >> 10) {
      high = 0x10000 + ((unit & 0x3FF) << 10);
    } else {
      append_utf8(text, unit >> 10 == 0xDC00 >> 10 ? high | (unit & 0x3FF) : unit);
    }
  }
  for (size_t at = 0; (at = text.find("\u00A0", at)) != std::string::npos;)
    text.replace(at++, 2, "  ");
  return text.substr(text.starts_with("\uFEFF") ? 3 : 0);
}

bool is_utf8(std::string_view text) {
  int due = 0;
  for (const unsigned char byte : text) {
    const int ones = std::countl_one(byte);
    if ((ones == 1) != (due > 0) || ones > 4) return false;
    due = ones == 1 ? due - 1 : std::max(ones - 1, 0);
  }
  return due == 0;
}

/// Up to any comment.
std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  for (size_t at = line.find_first_not_of(" \t"); at < line.size() && line[at] != '#';) {
    const size_t end = line.find_first_of(" \t", at);
    words.push_back(line.substr(at, end - at));
    at = line.find_first_not_of(" \t", end);
  }
  return words;
}

std::string in_quotes(std::string_view word) {
  size_t end = std::min<size_t>(word.size(), 40);
  while (end < word.size() && end < 44 && (word[end] & 0xC0) == 0x80) ++end;
  return std::string("'").append(word.substr(0, end)).append(end < word.size() ? "...'" : "'");
}

/// The number that is the rest of the word after `prefix`.
std::optional<int> number_after(std::string_view prefix, std::string_view word) {
  int number = 0;
  if (!same_name(word.substr(0, prefix.size()), prefix)) return std::nullopt;
  const auto result =
      std::from_chars(word.data() + prefix.size(), word.data() + word.size(), number);
  if (result.ec != std::errc{} || result.ptr != word.data() + word.size() || number < 0)
    return std::nullopt;
  return number;
}

class GlassReader {
 public:
  explicit GlassReader(const std::string& file) : layout_{.file = file} {}

  GlassLayout read(std::string_view text) && {
    for (size_t at = 0; at < text.size(); ++line_) {
      const size_t end = std::min(text.find_first_of("\r\n", at), text.size());
      read_line(text.substr(at, end - at));
      at = end + (text.substr(end).starts_with("\r\n") ? 2 : 1);
    }
    line_ = 1;
    if (layout_.uses.empty()) fail("the file names no pin");
    apply_wiring();
    return std::move(layout_);
  }

 private:
  /// A kind of pin that no `wired` line names is all wired.
  struct Wired {
    Columns coms = 0;
    Columns segs = 0;
  };

  [[noreturn]] void fail(const std::string& cause) const {
    throw std::invalid_argument(layout_.file + ":" + std::to_string(line_) + ": " + cause);
  }

  void read_line(std::string_view line) {
    if (std::ranges::any_of(line,
                            [](unsigned char c) { return (c < ' ' && c != '\t') || c == 0x7F; }))
      fail("this is not text");
    const std::vector<std::string_view> words = words_of(line);
    if (words.empty()) return;
    // A word or two is too little to tell one code page from another.
    if (!std::ranges::all_of(words, is_utf8))
      fail("the encoding is unknown; save the file as UTF-8");
    const Words rest = Words(words).subspan(1);
    if (same_name(words[0], "digit")) return read_digit(rest);
    if (same_name(words[0], "symbol")) return read_named(Element::Kind::Symbol, rest);
    if (same_name(words[0], "icon")) return read_named(Element::Kind::Icon, rest);
    if (same_name(words[0], "wired")) return read_wired(rest);
    if (!same_name(words[0], "device"))
      fail("a line starts with digit, symbol, icon, wired or device, not " + in_quotes(words[0]));
    device_ = rest.size() == 1 ? number_after("", rest[0]).value_or(max_devices) : max_devices;
    if (device_ >= max_devices) fail("'device' takes one number from 0 to 15");
  }

  void note_use(int com, int seg) {
    if (com >= max_coms) fail("no part has a pin com" + std::to_string(com));
    if (seg >= max_segs) fail("no part has a pin seg" + std::to_string(seg));
    layout_.uses.push_back({{device_, com, seg}, line_});
  }

  Pixel read_pixel(std::string_view word) {
    const size_t slash = word.find('/');
    const auto com = number_after("com", word.substr(0, slash));
    const auto seg = number_after("seg", word.substr(slash + 1));
    if (!com || !seg) fail(in_quotes(word) + " is not a pixel such as com0/seg12");
    note_use(*com, *seg);
    const auto [first, is_new] = lines_.emplace(std::array{device_, *com, *seg}, line_);
    if (!is_new)
      fail(in_quotes(word) + " is already used on line " + std::to_string(first->second));
    layout_.visible[device_][*com] |= column_bit(*seg);
    return {device_, *com, *seg};
  }

  void read_digit(Words words) {
    std::array<std::optional<Pixel>, segment_names.size()> pixels;
    for (const std::string_view word : words) {
      const size_t equals = word.find('=');
      const auto* name = std::ranges::find_if(segment_names, [&](std::string_view each) {
        return same_name(each, word.substr(0, equals));
      });
      if (name == segment_names.end() || equals == std::string_view::npos) {
        fail(in_quotes(word) +
             " is not a segment and its pixel, such as a=com0/seg12; the segments are a to g and "
             "dp");
      }
      std::optional<Pixel>& pixel = pixels[name - segment_names.begin()];
      if (pixel) fail("segment " + std::string(*name) + " is given twice");
      pixel = read_pixel(word.substr(equals + 1));
    }
    Element digit;
    for (size_t at = 0; at < pixels.size(); ++at) {
      if (const std::optional<Pixel>& pixel = pixels[at]) {
        digit.pixels.push_back(*pixel);
      } else if (at < 7) {
        fail("segment " + std::string(segment_names[at]) +
             " is missing; write a part of a digit, such as a lone 1, as a symbol");
      }
    }
    layout_.elements.push_back(std::move(digit));
  }

  void read_named(Element::Kind kind, Words words) {
    if (words.size() < 2)
      fail("give one word of text and then its pixels, as in: icon battery com0/seg12");
    Element element{kind, std::string(words[0])};
    for (const std::string_view word : words.subspan(1)) element.pixels.push_back(read_pixel(word));
    layout_.elements.push_back(std::move(element));
  }

  void read_wired(Words words) {
    if (words.empty()) fail("'wired' needs pins, such as com0-3 seg0-11");
    for (const std::string_view word : words) {
      const bool com = same_name(word.substr(0, 3), "com");
      const std::string_view prefix = com ? "com" : "seg";
      const size_t dash = word.find('-');
      const auto first = number_after(prefix, word.substr(0, dash));
      auto last = number_after(prefix, word.substr(dash + 1));
      if (!last) last = number_after("", word.substr(dash + 1));
      if (!first || !last || *last < *first)
        fail(in_quotes(word) + " is not a pin or a rising range, such as com0 or seg4-11");
      note_use(com ? *last : 0, com ? 0 : *last);
      (com ? wired_[device_].coms : wired_[device_].segs) |=
          column_bit(*last + 1) - column_bit(*first);
    }
  }

  void apply_wiring() {
    for (const auto& [device, pins] : wired_) {
      for (int com = 0; com < max_coms; ++com) {
        const bool has_com = pins.coms == 0 || (pins.coms & column_bit(com)) != 0;
        layout_.visible[device][com] = !has_com ? 0 : pins.segs == 0 ? ~Columns{} : pins.segs;
      }
    }
    for (const auto& [pixel, line] : lines_) {
      const auto [device, com, seg] = pixel;
      line_ = line;
      if ((layout_.visible[device][com] & column_bit(seg)) != 0) continue;
      fail("com" + std::to_string(com) + "/seg" + std::to_string(seg) +
           " is on a pin that 'wired' leaves out");
    }
  }

  GlassLayout layout_;
  std::map<int, Wired> wired_;               ///< By device.
  std::map<std::array<int, 3>, int> lines_;  ///< By device, COM and SEG.
  int device_ = 0;
  int line_ = 1;
};

}  // namespace

GlassLayout parse_glass_layout(std::string_view bytes, const std::string& file) {
  if (bytes.size() > GlassLayout::largest_file)
    throw std::invalid_argument(file + ": the file is over the limit of 1 MiB");
  return GlassReader(file).read(as_utf8(bytes));
}

}  // namespace bl55
