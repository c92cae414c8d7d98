#include "run/rig/bus_check.hpp"

#include <fmt/core.h>

namespace bl55 {
namespace {

using Kind = BusEvent::Kind;

const char* pull_name(bool pulled) { return pulled ? "pulled low" : "released"; }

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
    default: return Rule::BusCommit;
  }
}

}  // namespace

void BusCheck::on_edge(const Chip& chip, const BusEvent& event, BusLines master, bool known) {
  const bool fell = scl_ && !master.scl;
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
    free_ = !known_ || (comparison_ == Comparison::Portable && reading_);
    lagging_ = free_ || chip.pulls_sda() != expected_;
    deadline_ = unit_->clock + unit_->traits->latency;
  }
  expected_ = chip.pulls_sda();
  known_ = known;
}

std::optional<Finding> BusCheck::on_change(std::uint32_t pulls_before) {
  const std::uint32_t moved = unit_->pulls ^ pulls_before;
  if ((unit_->pulls & abi::forces_sda_high) != 0) {
    return Finding{.signal = Finding::Signal::Sda,
                   .expected = "open drain",
                   .actual = "driven high",
                   .rule = Rule::BusCommit};
  }
  if ((moved & abi::pulls_scl) != 0) {
    if (stretches() && (comparison_ == Comparison::Exact || scl_)) {
      return Finding{.signal = Finding::Signal::Scl,
                     .expected = pull_name(false),
                     .actual = pull_name(true),
                     .detail = scl_ ? "while the master has it high" : "",
                     .rule = scl_ ? Rule::BusBit : Rule::BusStretch};
    }
    // A clone that stretches the clock has until it lets go.
    if (comparison_ == Comparison::Portable && !scl_ && pulls() != expected_) lagging_ = true;
    deadline_ = unit_->clock + unit_->traits->latency;
  }
  const bool late = lagging_ && known_ && unit_->clock > deadline_ && !stretches() &&
                    (moved & abi::pulls_sda) != 0 && !unit_->traits->sda_is_inout;
  if (late && pulls() == expected_) {
    Finding finding = disagreement();
    finding.actual = pull_name(!expected_);
    finding.detail += fmt::format(", until {} clocks past the latency", unit_->clock - deadline_);
    return finding;
  }
  if (agrees()) return std::nullopt;
  return disagreement();
}

Finding BusCheck::disagreement() const {
  std::string detail = bits_ == 8 ? "in the ACK slot"
                       : reading_ ? fmt::format("in bit {} of the read data", 7 - bits_)
                                  : "outside any ACK or read slot of this chip";
  return {.signal = Finding::Signal::Sda,
          .expected = pull_name(expected_),
          .actual = pull_name(pulls()),
          .detail = std::move(detail),
          .rule = rule_};
}

}  // namespace bl55
