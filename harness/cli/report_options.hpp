#pragma once

#include "bl55/campaign/results.hpp"
#include "bl55/cli/commands.hpp"

namespace bl55::cli {

/// The flags that ask for report files.
struct ReportOptions {
  std::string junit;
  std::string json;

  void declare(Arguments& arguments);
  /// Before a long run: throws InputError if a report could not be written, or would replace one
  /// of `inputs` or another report.
  void check(std::span<const std::string> inputs) const;
  /// `setup` replays vectors for the reports that show them; without one they hold the text alone.
  void write(const Results& results, const Setup* setup) const;
};

[[nodiscard]] ExitStatus exit_status_of(const Results& results);

}  // namespace bl55::cli
