#pragma once

#include <span>

#include "circuit.hpp"
#include "design/clone/clone_file.hpp"

namespace bl55::mutation {

/// Variant 0 of a build is the unchanged design, so it holds one mutant fewer than this many bits.
inline constexpr int control_bits = 8;

struct Mutant {
  std::string command;  ///< Yosys's `mutate`, as it listed it.

  /// The kind of change, the port, and its place in rtl/.
  [[nodiscard]] std::string description() const;
  /// Whether it is in bl55_i2c_events or the filters there.
  [[nodiscard]] bool in_front_end() const;
};

/// One build. Variant N is mutant N - 1.
struct Brood {
  std::shared_ptr<const Clone> clone;
  /// With the variant on the inputs `control[N]`, and what same_events.sv compares on the outputs
  /// `event_N`.
  Circuit circuit;
  std::filesystem::path problem;  ///< A file for its prover to use.
};

/// A part's flat word-level netlist, and mutants of it. Throws InputError if Yosys fails.
class Mutator {
 public:
  /// Works in `folder`.
  Mutator(const Part& part, std::filesystem::path folder);

  /// Yosys's even sample, without clock pins: a cycle-based simulation cannot judge those.
  [[nodiscard]] std::vector<Mutant> sample(int count, std::int64_t seed) const;
  /// May be called from several threads, with a `name` each.
  [[nodiscard]] Brood build(std::span<const Mutant> mutants, const std::string& name) const;
  /// The same circuit for one mutant. A mutated flip-flop loses its name, and the prover needs
  /// those.
  [[nodiscard]] Circuit circuit(const Mutant& mutant, const std::string& name) const;

 private:
  /// The start of a Yosys script.
  [[nodiscard]] std::string mutating(std::span<const Mutant> mutants) const;
  /// A probe's expression on the netlist. Notes the signals that it needs.
  std::string translate(const std::string& expression);
  [[nodiscard]] std::string with_member_wires(std::string source) const;

  clone::CloneFile original_;
  std::filesystem::path folder_;
  std::string probes_;                ///< For the clone file.
  std::vector<std::string> signals_;  ///< Signal N becomes the output `probe_N`.
  std::vector<std::string> members_;  ///< Of structs in the core, to which Yosys gives no wires.
};

}  // namespace bl55::mutation
