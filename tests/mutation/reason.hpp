#pragma once

#include "bl55/lockstep/lockstep.hpp"

namespace bl55::mutation {

/// Why `portable` passes a design that `exact` fails.
struct Reason {
  enum Kind : std::uint8_t {
    Hole,
    Unknown,     ///< It differs in state that `rule` has left open.
    Timing,      ///< It differs only with bus timing that `rule` does not promise.
    SameGlass,   ///< Its pins differ, but that picture, held still, is judged right.
    NoPin,       ///< It differs in a register that, by `rule`, no pin has to show.
    Equivalent,  ///< Its pins are proven to be those of a correct clone.
  };
  static constexpr std::array names{"hole",       "unknown state", "unpromised timing",
                                    "same glass", "no pin",        "equivalent at the pins"};

  Kind kind = Hole;
  std::optional<Rule> rule{};
  std::string evidence{};  ///< For a hole: the vector, and what it showed.

  /// The kind and the rule.
  [[nodiscard]] std::string text() const;
};

/// Looks into the differences that `exact` finds in these vectors. It is a hole if any one of them
/// is, or if none can be explained. `exact` has the probes, and `portable` need not.
[[nodiscard]] Reason reason_for(std::span<const Vector* const> vectors, const Setup& exact,
                                const Setup& portable);

}  // namespace bl55::mutation
