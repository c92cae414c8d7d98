#pragma once

#include <string>
#include <vector>

#include "bl55/clone/clone.hpp"
#include "run/seeded_sources.hpp"

namespace bl55::test {

/// An example clone, changed in a way that keeps every B and R rule that it does not waive.
struct LawfulEdit {
  std::string what;
  SeededSources sources;
  std::string keys;

  [[nodiscard]] std::shared_ptr<const Clone> load() const;
};

/// Those of lawful_edits.yaml.
[[nodiscard]] std::vector<LawfulEdit> lawful_edits();

/// The unchanged example, once with each waiver that its part allows.
[[nodiscard]] std::vector<LawfulEdit> needless_waivers(const std::string& example);

}  // namespace bl55::test
