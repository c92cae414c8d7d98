#pragma once

#include <functional>
#include <span>

#include "bl55/lockstep/lockstep.hpp"

namespace bl55::test {

/// An entry of symptoms.yaml: two regular expressions.
struct Symptom {
  std::string signal;
  std::string cause;
};

/// A seeded bug of any of the tests, and what a report on it must say.
struct KnownBug {
  std::string group;  ///< Its rule, or the design that it is seeded in.
  std::string name;
  std::function<Setup()> setup;
  Symptom symptom;
};

/// Throws if a bug has no entry in symptoms.yaml, or an entry has no bug.
[[nodiscard]] std::span<const KnownBug> known_bugs();
/// Throws if there is none of this name.
[[nodiscard]] const KnownBug& known_bug(std::string_view name);

}  // namespace bl55::test
