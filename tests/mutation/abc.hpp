#pragma once

#include <cstdint>
#include <optional>

#include "circuit.hpp"

namespace bl55::mutation {

struct Answer {
  enum Kind : std::uint8_t { Proved, Refuted, Undecided };

  Kind kind = Undecided;
  std::string output{};  ///< One that can be high, if refuted.
};

/// Asks yosys-abc whether signals stay low for all time. Throws InputError if it does not work.
///
/// Limits are in CPU-seconds, so that a busy machine proves no less than an idle one.
class Abc {
 public:
  enum class Engine : std::uint8_t {
    Induction,  ///< Over signals that stay equal. It takes a moment.
    Pdr,
    TidyPdr,  ///< Merges equal signals first, which pays for an unrolled circuit.
    Bdd,      ///< Lists the states, for few latches whose invariant is too ragged for PDR.
  };

  /// Its problems go through `file`.
  explicit Abc(std::filesystem::path file) : file_(std::move(file)) {}

  [[nodiscard]] Answer prove(const Circuit& circuit, const Circuit::Outputs& alarms, Engine engine,
                             int seconds) const;
  /// The largest set of these that induction over the set shows to stay low. Empty if time runs
  /// out.
  [[nodiscard]] std::vector<Literal> always_low(const Circuit& circuit,
                                                std::span<const Literal> candidates,
                                                int seconds) const;

 private:
  /// What ABC printed, or nothing if time ran out.
  [[nodiscard]] std::optional<std::string> run(const std::string& aiger, std::string_view commands,
                                               int seconds) const;

  std::filesystem::path file_;
};

}  // namespace bl55::mutation
