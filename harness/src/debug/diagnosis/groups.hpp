#pragma once

#include "bl55/campaign/results.hpp"

namespace bl55 {

struct FailureGroup {
  std::string signature;
  std::vector<const Entry*> entries;  ///< In the run's order.
};

/// The failed entries by signature, in the order of each group's first.
[[nodiscard]] std::vector<FailureGroup> group_failures(const Results& results);

/// Decides, in the run's order, how much to print of each failure, so that hundreds of them do not
/// bury the first.
class FailureFilter {
 public:
  enum class Detail : std::uint8_t { Full, Short, Line, None };

  /// Full for the first of each of the first few signatures. Of the rest, the first few are short;
  /// after those a file gets one line and a random vector none.
  [[nodiscard]] Detail admit(const Entry& entry);

 private:
  std::map<std::string, std::int64_t> seen_;
  int explained_ = 0;
  int short_files_ = 0;
  int short_generated_ = 0;
};

}  // namespace bl55
