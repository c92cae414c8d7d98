#pragma once

#include "bl55/lockstep/lockstep.hpp"
#include "front/cli/commands.hpp"

namespace bl55::cli {

/// The flags that say what a vector runs against, and how.
struct SetupOptions {
  std::string clone;
  std::string simulator;
  std::string compare;
  std::string pacing;
  std::string initial_state;
  std::optional<std::int64_t> variant;
  bool model_only = false;

  /// With Need::Required there must be a clone, and the model cannot run alone.
  void declare(Arguments& arguments, Arguments::Need clone_need = Arguments::Need::Optional);
  /// Builds the clone, if there is one. Throws InputError.
  [[nodiscard]] Setup make_setup(const BuildOptions& build = {}) const;
  /// The flags as they were given, each with a space before it, for a command that repeats a run.
  [[nodiscard]] std::string as_flags() const;
};

}  // namespace bl55::cli
