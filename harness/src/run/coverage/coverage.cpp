#include "bl55/coverage/coverage.hpp"

#include <fmt/core.h>

#include "base/support/plural.hpp"
#include "base/support/share.hpp"

namespace bl55 {

void Coverage::include(const Part& part, const Setup& setup) {
  if (parts.contains(&part)) return;
  const bool theirs = setup.clone && setup.clone->traits().part == &part;
  auto& bins = parts[&part];
  for (const Bin& bin :
       reachable_bins(theirs ? setup.clone->traits() : full_traits(part), setup.comparison)) {
    bins.emplace(bin, 0);
  }
}

void Coverage::add(const Hits& hits, const Setup& setup) {
  for (const auto& [part, hit] : hits) {
    include(*part, setup);
    auto& bins = parts[part];
    for (const Bin& bin : hit) {
      if (const auto found = bins.find(bin); found != bins.end()) ++found->second;
    }
  }
}

Coverage& Coverage::operator+=(const Coverage& other) {
  for (const auto& [part, bins] : other.parts) {
    for (const auto& [bin, count] : bins) parts[part][bin] += count;
  }
  return *this;
}

std::optional<std::int64_t> Coverage::count(const Bin& bin) const {
  std::optional<std::int64_t> total;
  for (const auto& [part, bins] : parts) {
    if (bins.contains(bin)) total = total.value_or(0) + bins.at(bin);
  }
  return total;
}

std::vector<Bin> Coverage::holes(const Part& part) const {
  std::vector<Bin> holes;
  if (!parts.contains(&part)) return holes;
  for (const auto& [bin, count] : parts.at(&part)) {
    if (count == 0) holes.push_back(bin);
  }
  return holes;
}

std::string coverage_text(const Coverage& coverage, const Part& part) {
  if (!coverage.parts.contains(&part)) return {};
  const std::vector<Bin> holes = coverage.holes(part);
  const size_t total = coverage.parts.at(&part).size();
  std::string text = fmt::format("Functional coverage of {}: {}.\n", part.name,
                                 share_text(total - holes.size(), total, "bins"));
  std::map<Bin::Group, std::vector<Bin>> by_group;
  for (const Bin& bin : holes) by_group[bin.group].push_back(bin);
  for (const auto& [group, bins] : by_group) {
    constexpr size_t line_width = 72;
    std::string names;
    size_t listed = 0;
    while (listed < bins.size() && names.size() < line_width)
      names += " " + name_of(bins[listed++]);
    text += fmt::format("  {}:{}{}\n", plural(std::ssize(bins), "hole"), names,
                        listed < bins.size() ? " ..." : "");
  }
  return text;
}

}  // namespace bl55
