#include "judge/bus_check.hpp"

#include <fmt/core.h>

#include "bl55/model/command.hpp"

namespace bl55 {
namespace {

using Kind = BusEvent::Kind;

const char* name_of(Pull pull) {
  return std::array{"released", "pulled low", "driven high", "X",
                    "unobserved"}[static_cast<size_t>(pull)];
}

// The rule that governs SDA from this event to the next.
Rule rule_after(const Chip& chip, const BusEvent& event) {
  const bool pcf = chip.part().is_pcf();
  switch (event.kind) {
    case Kind::Address:
      if (event.byte == chip.device().read_address())
        return pcf ? Rule::PcfWriteOnly : Rule::BuRead;
      return event.acknowledged ? Rule::BusCommandAck : Rule::BusForeign;
    case Kind::Command: {
      const bool defined = decode(chip.part(), {event.byte}).kind != CommandKind::Undefined;
      return defined ? Rule::BusCommandAck : Rule::BusUndefined;
    }
    case Kind::Data: return pcf ? Rule::PcfDataAck : Rule::BuFill;
    case Kind::Read: return Rule::BuRead;
    case Kind::Stop: return Rule::BusAbort;
    default: return Rule::BusCommit;
  }
}

}  // namespace

void BusCheck::on_edge(const Chip& chip, const BusEvent& event, BusLines master, bool known) {
  const bool fell = scl_ && !master.scl;
  const Pull expected = chip.pulls_sda() ? Pull::Low : Pull::Released;
  if (master.scl) lagging_ = false;
  scl_ = master.scl;
  bits_ = chip.bits();
  reading_ = chip.phase() == Phase::Read;
  if (event.kind != Kind::None) {
    rule_ = rule_after(chip, event);
  } else if (fell && bits_ == 0 && chip.phase() != Phase::Idle) {
    const bool from_register = chip.state().read_source != ReadSource::Memory;
    rule_ = !reading_ ? Rule::BusCommit : from_register ? Rule::BuRegisters : Rule::BuRead;
  }
  if (fell) {
    // Between two bits of read data, no rule says what SDA does.
    free_ = !known_ || (choices_ == Choices::Free && reading_);
    lagging_ = free_ || expected != expected_;
  }
  expected_ = expected;
  known_ = known;
}

void BusCheck::on_pulls(const Pulls& pulls) {
  const bool scl_moved = pulls.scl != pulls_.scl;
  pulls_ = pulls;
  faulty_ = pulls != Pulls{pulls.sda == Pull::Low ? Pull::Low : Pull::Released} && fault();
  if (pulls.sda == expected_ && !free_) lagging_ = false;
  // A chip that stretches the clock has until it lets go.
  if (scl_moved && !scl_ && pulls.sda != expected_) lagging_ = true;
}

std::optional<Finding> BusCheck::fault() const {
  using enum Finding::Signal;
  for (const auto& [signal, pull] :
       {std::pair{Sda, pulls_.sda}, {Scl, pulls_.scl}, {Sync, pulls_.sync}}) {
    // Unwritten RAM is rightly sent as X, which the check of SDA allows for.
    if (pull != Pull::High && (pull != Pull::Undefined || signal == Sda)) continue;
    return Finding{.signal = signal,
                   .expected = "open drain",
                   .actual = name_of(pull),
                   .rule = Rule::BusOpenDrain};
  }
  if (pulls_.scl != Pull::Low || (choices_ == Choices::Free && !scl_)) return std::nullopt;
  return Finding{.signal = Scl,
                 .expected = name_of(Pull::Released),
                 .actual = name_of(Pull::Low),
                 .detail = scl_ ? "while the master has it high" : "",
                 .rule = scl_ ? Rule::BusBit : Rule::BusStretch};
}

Finding BusCheck::disagreement() const {
  return (faulty_ ? fault() : std::nullopt).value_or(wrong_sda(pulls_.sda));
}

Finding BusCheck::wrong_sda(Pull actual) const {
  std::string detail = bits_ == 8 ? "in the ACK slot"
                       : reading_ ? fmt::format("in bit {} of the read data", 7 - bits_)
                                  : "outside any ACK or read slot of this chip";
  return {.signal = Finding::Signal::Sda,
          .expected = name_of(expected_),
          .actual = name_of(actual),
          .detail = std::move(detail),
          .rule = rule_};
}

}  // namespace bl55
