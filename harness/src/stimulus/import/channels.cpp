#include "stimulus/import/channels.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/support/text.hpp"
#include "base/support/words.hpp"

namespace bl55::capture {
namespace {

std::string plain_name(std::string_view name) {
  const std::string lower = lowercase(name);
  return lower.starts_with("v(") && lower.ends_with(')') ? lower.substr(2, lower.size() - 3)
                                                         : lower;
}

/// "port" and "3" for "port[3]". Both empty for a name with no brackets at its end.
std::pair<std::string_view, std::string_view> split_brackets(std::string_view name) {
  const std::size_t open = name.rfind('[');
  if (!name.ends_with(']') || open == std::string_view::npos) return {};
  return {name.substr(0, open), name.substr(open + 1, name.size() - open - 2)};
}

/// How surely the name's last part means this line: 0 not at all, 1 as one driver of it (sda_oe),
/// 2 as the wire (i2c_sda, sda_i), 3 exactly.
int likeness(std::string_view name, std::string_view line) {
  const std::string leaf = leaf_of(name);
  const std::size_t at = leaf.find(line);
  if (at == std::string::npos) return 0;
  if (leaf == line) return 3;
  // SCLK is usually SPI's.
  const std::string rest = leaf.substr(at + line.size());
  if (rest[0] >= 'a' && rest[0] <= 'z') return 0;
  return rest.find("_o") == std::string::npos ? 2 : 1;
}

}  // namespace

void make_vector(Channel& channel, std::optional<int> width) {
  constexpr std::uint64_t highest = 1 << 20;
  const auto [base, range] = split_brackets(channel.name);
  const std::size_t colon = range.find(':');
  const auto left = parse_unsigned(range.substr(0, colon));
  const auto right = parse_unsigned(range.substr(colon + 1));
  channel.width = static_cast<int>(std::min<std::uint64_t>(width.value_or(1), highest));
  if (colon == std::string_view::npos || !left || !right || *left > highest || *right > highest ||
      left == right)
    return;
  channel.lowest = static_cast<int>(*right);
  channel.ascends = left < right;
  if (!width) channel.width = std::abs(static_cast<int>(*left) - channel.lowest) + 1;
  channel.name.resize(base.size());
}

Channel bit_of(const Channel& vector, int bit) {
  if (vector.width == 1) return vector;
  return {.name = fmt::format("{}[{}]", vector.name, vector.lowest + (vector.ascends ? -bit : bit)),
          .id = fmt::format("{} {}", vector.id, bit),
          .index = vector.index,
          .is_of_vector = true,
          .bit = bit};
}

std::vector<Channel> bits_named(const std::vector<Channel>& channels, std::string_view wanted) {
  const auto [base, digits] = split_brackets(wanted);
  const auto number = parse_unsigned(digits);
  std::vector<Channel> bits;
  for (const Channel& channel : channels) {
    if (!number || *number > 1U << 21 || channel.width == 1 || !answers_to(channel.name, base))
      continue;
    const int bit = (static_cast<int>(*number) - channel.lowest) * (channel.ascends ? -1 : 1);
    if (bit >= 0 && bit < channel.width) bits.push_back(bit_of(channel, bit));
  }
  return bits;
}

std::string leaf_of(std::string_view name) {
  const std::string plain = plain_name(name);
  return plain.substr(plain.find_last_of("./") + 1);
}

bool answers_to(std::string_view name, std::string_view wanted) {
  if (wanted.empty()) return false;
  const std::string whole = "." + plain_name(name);
  const std::string end = plain_name(wanted);
  return whole.ends_with("." + end) || whole.ends_with("/" + end);
}

bool may_answer_to(const Channel& channel, std::string_view wanted) {
  return answers_to(channel.name, wanted) ||
         (channel.width > 1 && answers_to(channel.name, split_brackets(wanted).first));
}

bool may_be_picked(const Channel& channel, const ReadOptions& options) {
  return may_answer_to(channel, options.scl) || may_answer_to(channel, options.sda) ||
         likeness(channel.name, "scl") + likeness(channel.name, "sda") > 0;
}

std::optional<Channel> pick_by_name(const std::vector<Channel>& channels, std::string_view line,
                                    const std::string& wanted, std::string_view option,
                                    const Recording& recording) {
  // A test bench's own wire is the bus; the ports below it may each show one side of it.
  // Of a line that was recorded both ways, the bit is taken and not the voltage.
  std::tuple<int, std::ptrdiff_t, bool> best{0, 1, false};
  std::vector<Channel> candidates = bits_named(channels, wanted);
  std::ranges::copy_if(channels, std::back_inserter(candidates),
                       [](const Channel& channel) { return channel.width == 1; });
  std::vector<Channel> found;
  for (const Channel& channel : candidates) {
    const int fit = wanted.empty()           ? likeness(channel.name, line)
                    : channel.name == wanted ? 2
                                             : static_cast<int>(answers_to(channel.name, wanted));
    const std::tuple rank{fit, -std::ranges::count(channel.name, '.'), !channel.is_voltage};
    if (rank < best) continue;
    if (rank > best) found.clear();
    best = rank;
    if (std::ranges::count(found, channel.id, &Channel::id) == 0) found.push_back(channel);
  }
  if (found.size() > 1) {
    recording.fail(0, fmt::format("several channels could be {}: {}; name one with {}", line,
                                  list_names(found), option));
  }
  if (found.empty() && !wanted.empty()) {
    recording.fail(0, fmt::format("{}: no channel is named {}; there are {}", option,
                                  excerpt(wanted), list_names(channels)));
  }
  return found.empty() ? std::nullopt : std::optional(found.front());
}

std::string list_names(const std::vector<Channel>& channels) {
  constexpr std::size_t most = 16;
  std::string names;
  for (std::size_t at = 0; at < std::min(channels.size(), most); ++at) {
    names += (at == 0 ? "" : ", ") + excerpt(channels[at].name);
  }
  return channels.empty() ? "none" : channels.size() > most ? names + " and more" : names;
}

}  // namespace bl55::capture
