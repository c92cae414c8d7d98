#pragma once

#include "bl55/model/chip.hpp"
#include "bl55/model/command.hpp"
#include "bl55/model/rule.hpp"

namespace bl55 {

/// Which of a chip's state the B and R rules decide. What a C rule decided is unknown, and so is
/// all that follows from it, until the traffic defines it again.
class Knowledge {
 public:
  Knowledge() = default;
  /// For a chip just after power-on. Whatever a `waived` rule decides is unknown too.
  explicit Knowledge(const Device& device, RuleSet waived = {});
  /// So is a register that holds a value which is not `supported`.
  Knowledge(const Device& device, RuleSet waived, const Supported& supported);

  /// Call after every change of the master's lines, once the chip has taken it. Returns the C rule
  /// that the traffic has just relied on, if any.
  std::optional<Rule> observe(const Chip& chip, const BusEvent& event);
  /// Call before the master moves SDA with SCL high while any chip's pull is unknown: nobody can
  /// say whether the wire shows that S or P.
  void lose_bus();
  /// The chip has had traffic that was not seen, and may be in the middle of a transfer.
  void lose_track();

  /// Ones in the known bits.
  [[nodiscard]] const Ram& ram() const { return ram_; }
  [[nodiscard]] RegisterSet registers() const {
    return reading_ ? registers_ - RegisterSet{Register::Pointer} : registers_;
  }
  /// Whether the chip's pull on SDA is known just now.
  [[nodiscard]] bool sda(const Chip& chip) const;
  /// The known bits of the byte that the chip is sending, or would send next.
  [[nodiscard]] std::uint8_t read_mask() const;

  bool operator==(const Knowledge&) const = default;

 private:
  /// The sleep states that a correct chip could be in.
  enum class Rest : std::uint8_t { Awake, Pending, Asleep };

  void condition(const BusEvent& event);
  void address(const BusEvent& event);
  void command(const Chip& chip, Command command);
  void pcf_command(const Chip& chip, Command command);
  void bu_command(const Chip& chip, Command command);
  void pcf_data(std::uint8_t byte);
  void bu_data(std::uint8_t byte, int count);
  void byte_read(const Chip& chip);
  void excuse(Rule rule, const Chip& chip, const BusEvent& event);
  void set_rest(EnumSet<Rest> rest);
  void forget(RegisterSet registers, Rule cause);
  void forget_all(Rule cause);
  void lose_transfer(Rule cause);

  Device device_{};
  State before_{};
  Ram ram_{};
  Ram last_stored_{};
  RegisterSet registers_{};
  RuleSet waived_{};
  Supported supported_{};
  EnumSet<Rest> rest_{};
  std::optional<Rule> cause_;
  bool source_known_ = true;
  bool ack_known_ = true;
  bool reading_ = false;
  bool transfer_lost_ = false;
  bool bus_lost_ = false;
};

/// The rules that decide what this event does. `before` is the state that it found.
[[nodiscard]] RuleSet rules_behind(const Device& device, const State& before,
                                   const BusEvent& event);

}  // namespace bl55
