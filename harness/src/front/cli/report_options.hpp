#pragma once

#include "bl55/campaign/results.hpp"
#include "bl55/internal/glass_layout.hpp"
#include "debug/shrink/triage.hpp"
#include "front/cli/commands.hpp"

namespace bl55::cli {

/// The flags that ask for report files.
struct ReportOptions {
  enum class Replays : bool { No, Yes };

  std::string junit;
  std::string json;
  std::string html;
  std::string wave;
  std::string glass_file;
  std::optional<GlassLayout> glass;  ///< Read by `check`.
  std::string lcov;                  ///< Declared and written by the commands that run RTL.

  void declare(Arguments& arguments, Replays replays);
  [[nodiscard]] bool replays_vectors() const { return !html.empty() || !wave.empty(); }
  /// Before a long run: throws InputError if a report could not be written, or would replace one
  /// of `inputs`, another report or the command's own `output`.
  void check(std::span<const std::string> inputs, const std::string& output = {});
  /// `setup` replays vectors for the reports that show them; without one they hold the text alone.
  void write(const Results& results, std::span<const Case> cases, const Setup* setup) const;
};

[[nodiscard]] ExitStatus exit_status_of(const Results& results);

}  // namespace bl55::cli
