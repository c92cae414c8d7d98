#pragma once

#include <ostream>
#include <span>

#include "bl55/clone/clone.hpp"

namespace bl55::test {

/// A row of bugs.yaml: one way to break one B or R rule in a pins-only example clone.
struct SeededBug {
  Rule rule{};
  std::string clone;  ///< A file of examples/clones, such as "bl55076", or one of `styles`.
  std::string what;
  std::uint32_t variant = 0;  ///< For `--variant`. Variant 0 of every clone has no bug.
};

std::ostream& operator<<(std::ostream& stream, const SeededBug& bug);

/// The examples that have a folder and a bugs.yaml of their own.
inline constexpr std::array styles{"asic", "fpga"};

/// Those of examples/clones.
[[nodiscard]] std::span<const SeededBug> seeded_bugs();
/// More, which the tests leave to `./dev bugs`.
[[nodiscard]] std::span<const SeededBug> tuning_bugs();
/// Those that only measure `--quick`, and never guide its choice of vectors.
[[nodiscard]] std::span<const SeededBug> held_out_bugs();
[[nodiscard]] std::vector<SeededBug> bugs_of(const std::string& clone);
/// The first bug with this description. Throws if there is none.
[[nodiscard]] const SeededBug& seeded_bug(std::string_view what);
/// Of the first bug or edit with this description. Throws if there is none.
[[nodiscard]] std::uint32_t variant_of(const std::string& clone, std::string_view what);
/// The rule that the verdict names: its own, unless the pins cannot tell it from another.
[[nodiscard]] Rule rule_seen_as(const SeededBug& bug);
/// The B and R rules that have no bug, and why.
[[nodiscard]] std::map<Rule, std::string> unseen_rules();

/// Writes an example clone into `folder` with all its bugs, each under its own `$variant`, and
/// returns the clone file. `more` is appended to that file.
std::filesystem::path write_seeded_clone(const std::string& clone,
                                         const std::filesystem::path& folder,
                                         std::string_view more = {});

/// Variant 0 of that clone. It is Verilated once, for all tests and all its bugs.
[[nodiscard]] std::shared_ptr<const Clone> seeded_clone(const std::string& clone);
[[nodiscard]] std::shared_ptr<const Clone> clone_with(const SeededBug& bug);

}  // namespace bl55::test
