#include "base/support/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

namespace bl55 {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

enum class Damage : std::uint8_t { Refuse, Replace };

struct Encoding {
  const char* name;
  size_t unit = 1;
};

std::optional<std::string> to_utf8(std::string_view bytes, Encoding from, Damage damage) {
  iconv_t converter = iconv_open("UTF-8", from.name);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text;
  text.reserve(bytes.size() + 16);
  std::array<char, 4096> block{};
  char* in = const_cast<char*>(bytes.data());
  size_t left = bytes.size();
  while (left > 0) {
    char* out = block.data();
    size_t room = block.size();
    const bool stuck =
        iconv(converter, &in, &left, &out, &room) == static_cast<size_t>(-1) && errno != E2BIG;
    text.append(block.data(), out);
    if (!stuck) continue;
    if (damage == Damage::Refuse) break;
    text += "\uFFFD";
    in += std::min(left, from.unit);
    left -= std::min(left, from.unit);
  }
  iconv_close(converter);
  return left == 0 ? std::optional(std::move(text)) : std::nullopt;
}

// As YAML does it: by the byte-order mark, or by the zeros around a first ASCII character.
std::optional<Encoding> wide_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return std::nullopt;
  if (bytes.starts_with("\0\0\xFE\xFF"sv) || bytes.starts_with("\0\0\0"sv)) {
    return Encoding{"UTF-32BE", 4};
  }
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.substr(1).starts_with("\0\0\0"sv)) {
    return Encoding{"UTF-32LE", 4};
  }
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return Encoding{"UTF-16BE", 2};
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return Encoding{"UTF-16LE", 2};
  return std::nullopt;
}

// GBK would take an accented Latin-1 letter and the plain one after it for one character. Chinese
// text has mostly two high bytes to a character.
bool looks_chinese(std::string_view bytes) {
  std::int64_t balance = 0;
  for (size_t at = 0; at + 1 < bytes.size(); ++at) {
    if ((bytes[at] & 0x80) != 0) balance += (bytes[++at] & 0x80) != 0 ? 1 : -1;
  }
  return balance > 0;
}

// UTF-8 that an editor has put a stray byte into still has more good characters than bad bytes.
std::optional<std::string> mended_utf8(std::string_view bytes) {
  std::optional<std::string> converted = to_utf8(bytes, {"UTF-8"}, Damage::Replace);
  std::string text = converted ? std::move(*converted) : std::string(bytes);
  const auto bad = (std::ssize(text) - std::ssize(bytes)) / 2;  // U+FFFD takes three bytes.
  const auto good = std::ranges::count_if(text, [](char c) { return (c & 0xC0) == 0xC0; }) - bad;
  return good >= 3 * bad ? std::optional(std::move(text)) : std::nullopt;
}

std::string from_latin1(std::string_view bytes) {
  std::string text;
  for (const unsigned char byte : bytes) {
    if (byte >= 0x80) text += static_cast<char>(0xC0 | byte >> 6);
    text += static_cast<char>(byte >= 0x80 ? byte & 0xBF : byte);
  }
  return text;
}

std::string transcode(std::string_view bytes) {
  std::optional<std::string> text;
  if (const auto wide = wide_encoding(bytes)) text = to_utf8(bytes, *wide, Damage::Replace);
  if (bytes.starts_with(utf8_mark)) text = to_utf8(bytes, {"UTF-8"}, Damage::Replace);
  if (!text && std::ranges::none_of(bytes, [](char c) { return (c & 0x80) != 0; })) text = bytes;
  if (!text) text = mended_utf8(bytes);
  if (!text && looks_chinese(bytes)) text = to_utf8(bytes, {"GB18030"}, Damage::Refuse);
  return text ? std::move(*text) : from_latin1(bytes);
}

// Insertions, deletions, substitutions, and swaps of neighbours.
size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<size_t> above = row;
  for (size_t i = 1; i <= a.size(); ++i) {
    const std::vector<size_t> two_above = above;
    above = row;
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  std::string text = transcode(bytes);
  size_t kept = 0;
  for (size_t at = text.starts_with(utf8_mark) ? utf8_mark.size() : 0; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
  return text;
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\r\f\v";
  const size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::string excerpt(std::string_view text) {
  constexpr size_t longest = 40;
  std::string shown = "'";
  for (const unsigned char c : text) {
    if (c == 0xA0 && shown.back() == '\xC2') {
      shown.replace(shown.size() - 1, 1, "<no-break space>");
      continue;
    }
    if (shown.size() > longest && (c & 0xC0) != 0x80) return shown + "...'";
    shown += c < ' ' || c == 0x7F ? fmt::format("\\x{:02X}", c) : std::string(1, c);
  }
  return shown + "'";
}

std::string unknown_name(std::string_view what, std::string_view name,
                         std::span<const std::string_view> choices) {
  const std::string wanted = lowercase(name.substr(0, 64));
  std::string_view nearest;
  size_t least = std::max<size_t>(1, (wanted.size() + 1) / 3) + 1;
  for (const std::string_view choice : choices) {
    const size_t distance = edit_distance(wanted, lowercase(choice));
    // Of two names as near, one that was cut short is the likelier: BL55072 is BL55072A.
    const bool completes = !nearest.empty() && lowercase(choice).starts_with(wanted) &&
                           !lowercase(nearest).starts_with(wanted);
    if (distance < least || (distance == least && completes)) {
      least = distance;
      nearest = choice;
    }
  }
  const std::string complaint = fmt::format("unknown {} {}", what, excerpt(name));
  if (!nearest.empty()) return fmt::format("{}; did you mean '{}'?", complaint, nearest);
  return fmt::format("{}; the choices are {}", complaint, fmt::join(choices, ", "));
}

}  // namespace bl55
