#include "stimulus/import/channels.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/support/text.hpp"

namespace bl55::capture {
namespace {

/// How surely the name's last part means this line: 0 not at all, 1 as one driver of it (sda_oe),
/// 2 as the wire (i2c_sda, sda_i), 3 exactly.
int likeness(std::string_view name, std::string_view line) {
  const std::string leaf = lowercase(name.substr(name.rfind('.') + 1));
  const std::size_t at = leaf.find(line);
  if (at == std::string::npos) return 0;
  if (leaf == line) return 3;
  // SCLK is usually SPI's.
  const std::string rest = leaf.substr(at + line.size());
  if (rest[0] >= 'a' && rest[0] <= 'z') return 0;
  return rest.find("_o") == std::string::npos ? 2 : 1;
}

}  // namespace

bool answers_to(std::string_view name, std::string_view wanted) {
  return !wanted.empty() && ("." + lowercase(name)).ends_with("." + lowercase(wanted));
}

bool may_be_picked(std::string_view name, const ReadOptions& options) {
  return answers_to(name, options.scl) || answers_to(name, options.sda) ||
         likeness(name, "scl") + likeness(name, "sda") > 0;
}

std::optional<Channel> pick_by_name(const std::vector<Channel>& channels, std::string_view line,
                                    const std::string& wanted, const Recording& recording) {
  // A test bench's own wire is the bus; the ports below it may each show one side of it.
  std::pair<int, std::ptrdiff_t> best{0, 1};
  std::vector<Channel> found;
  for (const Channel& channel : channels) {
    const int fit = wanted.empty()           ? likeness(channel.name, line)
                    : channel.name == wanted ? 2
                                             : static_cast<int>(answers_to(channel.name, wanted));
    const std::pair rank{fit, -std::ranges::count(channel.name, '.')};
    if (rank < best) continue;
    if (rank > best) found.clear();
    best = rank;
    if (std::ranges::count(found, channel.id, &Channel::id) == 0) found.push_back(channel);
  }
  if (found.size() > 1) {
    recording.fail(0, fmt::format("several channels could be {0}: {1}; name one with --{0}", line,
                                  list_names(found)));
  }
  if (found.empty() && !wanted.empty()) {
    recording.fail(0, fmt::format("--{}: no channel is named {}; there are {}", line,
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
