#pragma once

#include <deque>
#include <memory>

#include "debug/explain/decoder.hpp"

namespace bl55 {

/// A line of the decoded bus. Null stands for the power-on reset.
using BusLine = std::shared_ptr<const DecodedLine>;

/// A byte, or something else, that bears on a finding.
struct Clue {
  std::string relation{};  ///< "ram[3] was last written by".
  BusLine line{};
  std::string other{};  ///< In place of the line: "the spikes of step 2, line 7".
  RuleSet rules{};      ///< Those that it falls under, if an experiment singled it out.
};

/// "step 2, line 7", or "step 2" for a vector that has no file.
[[nodiscard]] std::string step_text(std::int64_t step, Position position);

/// One device's RAM and registers, in the model and as far as the clone shows them.
struct Snapshot {
  State expected{};
  State actual{};
  Ram known_ram{};  ///< Ones in the bits that the comparison may rely on.
  RegisterSet known_registers{};
  bool probes_ram = false;
  RegisterSet probed_registers{};

  [[nodiscard]] std::uint8_t wrong_rows(int column) const {
    return probes_ram ? (expected.ram[column] ^ actual.ram[column]) & known_ram[column] : 0;
  }
  [[nodiscard]] bool is_wrong(Register which) const {
    return (known_registers & probed_registers).contains(which) &&
           expected.registers[which] != actual.registers[which];
  }
};

/// The latest traffic, and for one device which byte is behind each part of its state.
class BusHistory {
 public:
  static constexpr size_t most_lines = 400;

  /// The byte after which the clone's value has been wrong without a break.
  struct Divergence {
    BusLine since{};
    bool stood_still = false;  ///< The model's value changed there, and the clone's did not.
  };

  explicit BusHistory(int device = 0) : device_(device) {}

  void power_on();
  void add(const DecodedLine& line);
  /// Notes what has gone wrong, or come right, since the previous snapshot.
  void compare(const Snapshot& snapshot);

  [[nodiscard]] const std::deque<BusLine>& lines() const { return lines_; }
  [[nodiscard]] std::int64_t lines_seen() const { return lines_seen_; }
  /// Since power-on.
  [[nodiscard]] const BusLine& latest() const { return notes_.latest; }
  [[nodiscard]] const BusLine& writer(int column, int row) const {
    return notes_.bits[column][row].writer;
  }
  /// The command that last loaded the pointer before that bit was written.
  [[nodiscard]] const BusLine& placer(int column, int row) const {
    return notes_.bits[column][row].placer;
  }
  [[nodiscard]] const BusLine& writer(Register which) const {
    return notes_.registers[static_cast<size_t>(which)];
  }
  [[nodiscard]] const BusLine& pointer_load() const { return notes_.pointer_load; }
  [[nodiscard]] const std::optional<Divergence>& divergence(int column) const {
    return notes_.wrong_columns[column];
  }
  [[nodiscard]] const std::optional<Divergence>& divergence(Register which) const {
    return notes_.wrong_registers[static_cast<size_t>(which)];
  }

 private:
  struct Bit {
    BusLine writer;
    BusLine placer;
  };
  struct Notes {
    std::array<std::array<Bit, max_coms>, max_segs> bits{};
    std::array<BusLine, register_count> registers{};
    std::array<std::optional<Divergence>, max_segs> wrong_columns{};
    std::array<std::optional<Divergence>, register_count> wrong_registers{};
    BusLine pointer_load{};
    BusLine latest{};
    std::optional<Snapshot> previous{};
  };

  int device_;
  std::deque<BusLine> lines_;
  std::int64_t lines_seen_ = 0;
  Notes notes_;
};

}  // namespace bl55
