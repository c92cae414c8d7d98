#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "design/shim/code_point.hpp"

namespace bl55 {

/// Verilator's line and toggle counts by source file, summed over instances and parts.
class CodeCoverage {
 public:
  /// Notes a loaded clone that counts. Its sources are relative to `folder`.
  static void enlist(abi::VisitPoints* points, const std::filesystem::path& folder);
  /// Of every clone that this process has loaded with BuildOptions::coverage, over the runs that
  /// have ended.
  [[nodiscard]] static CodeCoverage collect();

  void add(const abi::CodePoint& point, const std::filesystem::path& folder);

  /// A line counts as often as the rarest of its blocks and branches. Toggles are lcov's branches.
  [[nodiscard]] std::string to_lcov() const;
  /// Both shares, and the first holes of each kind.
  [[nodiscard]] std::string summary() const;

 private:
  /// Line, column, and Verilator's name for the point.
  using Place = std::tuple<int, int, std::string>;
  struct File {
    std::map<Place, std::uint64_t> blocks;  ///< Once for each of a block's lines.
    std::map<Place, std::uint64_t> toggles;

    [[nodiscard]] std::map<int, std::uint64_t> lines() const;
  };

  std::map<std::string, File> files_;
  std::map<std::string, std::filesystem::path> real_paths_;
};

}  // namespace bl55
