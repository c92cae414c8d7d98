#pragma once

#include <filesystem>

#include "debug/diagnosis/groups.hpp"
#include "debug/shrink/shrink.hpp"

namespace bl55 {

/// Where failing vectors are kept. Any number of threads and processes may share the folder.
class FailureFolder {
 public:
  /// `flags` repeat the run's setup, each with a space before it.
  FailureFolder(std::filesystem::path folder, std::string flags)
      : folder_(std::move(folder)), flags_(std::move(flags)) {}

  // Each gives the file's path. The name ends in a digest of the text, so it is the same in every
  // shard, and a different file is never replaced. They throw InputError.
  [[nodiscard]] std::string save_original(const Entry& entry) const;
  [[nodiscard]] std::string save_shrunk(const Entry& original, const Shrunk& shrunk) const;

  [[nodiscard]] std::string command_for(const std::string& file) const;

 private:
  std::filesystem::path folder_;
  std::string flags_;
};

/// A shrunk vector as it fails from its file: with that file's lines, and explained.
[[nodiscard]] Entry entry_for_shrunk(const std::string& file, const std::string& text,
                                     const Setup& setup);

/// The failures of one signature.
struct Case {
  FailureGroup group;
  std::optional<Entry> shrunk{};  ///< One of them, shrunk and saved.
  std::string note{};             ///< How far that got, or why it did not.
};

struct TriageLimits {
  size_t cases = 8;
  std::chrono::seconds each{10};
  std::chrono::seconds all{30};
};

/// Groups the failures, and shrinks the quickest of each group while the limits last.
[[nodiscard]] std::vector<Case> triage(const Results& results, const Setup& setup,
                                       const FailureFolder& folder,
                                       const TriageLimits& limits = {});

/// The groups alone.
[[nodiscard]] std::vector<Case> cases_of(const Results& results);

/// A line for each case, and for the first few the shrunk vector's explanation.
[[nodiscard]] std::string cases_text(std::span<const Case> cases, const RunDescription& run);

}  // namespace bl55
