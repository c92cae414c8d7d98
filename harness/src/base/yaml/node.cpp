#include "base/yaml/node.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <set>

#include "base/support/part_names.hpp"
#include "base/support/text.hpp"
#include "base/support/units.hpp"
#include "base/yaml/data.hpp"

namespace bl55::yaml {
namespace {

[[noreturn]] void fail_kind(const Node& node, std::string_view wanted) {
  constexpr std::array<std::string_view, 4> names{"nothing", "", "a list", "a map"};
  const std::string found = node.kind() == Node::Kind::Scalar
                                ? excerpt(node.text())
                                : std::string(names[static_cast<size_t>(node.kind())]);
  node.fail(fmt::format("expected {}, found {}", wanted, found));
}

std::string_view scalar(const Node& node, std::string_view wanted) {
  if (node.kind() != Node::Kind::Scalar) fail_kind(node, wanted);
  return trimmed(node.text());
}

// The characters that YAML 1.1 takes for line breaks or does not allow, by their UTF-8 bytes.
size_t escape_wide(std::string_view text, std::string& out) {
  const auto byte = [&](size_t index) { return static_cast<unsigned char>(text[index]); };
  if (text.size() >= 2 && byte(0) == 0xC2 && byte(1) < 0xA0) {
    out += fmt::format("\\u{:04X}", byte(1));
    return 2;
  }
  if (text.size() < 3 || (byte(0) & 0xF0) != 0xE0) return 0;
  const int code = (byte(0) & 0x0F) << 12 | (byte(1) & 0x3F) << 6 | (byte(2) & 0x3F);
  if (code != 0x2028 && code != 0x2029 && code != 0xFEFF && code < 0xFFFE) return 0;
  out += fmt::format("\\u{:04X}", code);
  return 3;
}

}  // namespace

Node::Kind Node::kind() const { return static_cast<Kind>(data_->value.index()); }
Position Node::position() const { return data_->position; }
void Node::fail(const std::string& cause) const {
  throw InputError(*data_->file, data_->position, cause);
}

const std::string& Node::text() const {
  const auto* text = std::get_if<std::string>(&data_->value);
  if (text == nullptr) fail_kind(*this, "text");
  return *text;
}

std::int64_t Node::integer(std::int64_t lowest, std::int64_t highest) const {
  std::string word = lowercase(scalar(*this, "a whole number"));
  if (word == "true" || word == "false") word = word == "true" ? "1" : "0";
  std::string_view digits = word;
  const bool negative = digits.starts_with('-');
  if (negative || digits.starts_with('+')) digits.remove_prefix(1);
  const int base = digits.starts_with("0x") ? 16 : digits.starts_with("0b") ? 2 : 10;
  if (base != 10) digits.remove_prefix(2);

  std::int64_t value = 0;
  const char* end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value, base);
  if (digits.empty() || digits.starts_with('-') || result.ptr != end) {
    fail_kind(*this, "a whole number");
  }
  if (negative) value = -value;
  if (result.ec != std::errc{} || value < lowest || value > highest) {
    fail(fmt::format("{} is out of range: {} to {}", excerpt(text()), lowest, highest));
  }
  return value;
}

Time Node::time() const {
  constexpr std::string_view wanted = "a time such as 250ns, 1.5ms or 2s";
  const std::optional<Time> time = parse_time(scalar(*this, wanted));
  if (!time) fail_kind(*this, wanted);
  return *time;
}

Frequency Node::frequency() const {
  constexpr std::string_view wanted = "a frequency such as 100kHz";
  const std::optional<Frequency> frequency = parse_frequency(scalar(*this, wanted));
  if (!frequency) fail_kind(*this, wanted);
  return *frequency;
}

const Part& Node::part() const {
  if (const Part* part = find_part(scalar(*this, "a part's name"))) return *part;
  fail(unknown_part(text()));
}

Rule Node::rule() const {
  if (const auto rule = find_rule(scalar(*this, "a rule's name"))) return *rule;
  std::vector<std::string_view> names;
  for (const Rule rule : all_rules()) names.push_back(name_of(rule));
  fail(unknown_name("rule", text(), names));
}

size_t Node::choice(std::initializer_list<std::string_view> words) const {
  const auto* found = std::ranges::find(words, lowercase(scalar(*this, "a word")), lowercase);
  if (found == words.end()) fail(unknown_name("value", text(), words));
  return found - words.begin();
}

std::span<const Node> Node::items() const {
  const auto* items = std::get_if<std::vector<Node>>(&data_->value);
  if (items == nullptr) fail_kind(*this, "a list");
  return *items;
}

std::span<const Entry> Node::entries() const {
  const auto* entries = std::get_if<std::vector<Entry>>(&data_->value);
  if (entries == nullptr) fail_kind(*this, "a map of 'key: value'");
  return *entries;
}

void Node::allow_only(std::initializer_list<std::string_view> keys) const {
  std::set<std::string> seen;
  for (const Entry& entry : entries()) {
    const std::string& key = entry.key.text();
    if (std::ranges::find(keys, lowercase(key)) == keys.end()) {
      entry.key.fail(unknown_name("key", key, keys));
    }
    if (!seen.insert(lowercase(key)).second) entry.key.fail("duplicate key " + excerpt(key));
  }
}

const Node* Node::find(std::string_view key) const {
  for (const Entry& entry : entries()) {
    const std::string& name = entry.key.text();
    if (name.size() == key.size() && lowercase(name) == key) return &entry.value;
  }
  return nullptr;
}

const Node& Node::require(std::string_view key) const {
  const Node* value = find(key);
  if (value == nullptr) fail(fmt::format("'{}' is missing", key));
  return *value;
}

std::string quoted(std::string_view text) {
  std::string escaped;
  for (size_t at = 0; at < text.size(); ++at) {
    const auto c = static_cast<unsigned char>(text[at]);
    if (c < ' ' || c == 0x7F) {
      escaped += c == '\n' ? "\\n" : fmt::format("\\x{:02X}", c);
    } else if (const size_t length = c >= 0x80 ? escape_wide(text.substr(at), escaped) : 0) {
      at += length - 1;
    } else {
      if (c == '"' || c == '\\') escaped += '\\';
      escaped += text[at];
    }
  }
  // A file's name need not be UTF-8.
  return decode_text('"' + escaped + '"');
}

}  // namespace bl55::yaml
