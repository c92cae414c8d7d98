#include "debug/diagnosis/groups.hpp"

namespace bl55 {
namespace {

constexpr int most_explained = 3;
constexpr int most_short = 8;

}  // namespace

std::vector<FailureGroup> group_failures(const Results& results) {
  std::vector<FailureGroup> groups;
  std::map<std::string, size_t> places;
  for (const Entry& entry : results.entries) {
    if (entry.status != Entry::Status::Failed || !entry.finding) continue;
    const auto [place, is_new] = places.emplace(signature_of(*entry.finding), groups.size());
    if (is_new) groups.push_back({place->first, {}});
    groups[place->second].entries.push_back(&entry);
  }
  return groups;
}

FailureFilter::Detail FailureFilter::admit(const Entry& entry) {
  if (entry.status != Entry::Status::Failed || !entry.finding) return Detail::Full;
  const bool is_new = seen_[signature_of(*entry.finding)]++ == 0;
  if (is_new && explained_ < most_explained) {
    ++explained_;
    return Detail::Full;
  }
  int& listed = entry.generated ? short_generated_ : short_files_;
  if (listed == most_short) return entry.generated ? Detail::None : Detail::Line;
  ++listed;
  return Detail::Short;
}

}  // namespace bl55
