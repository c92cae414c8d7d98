#include "judge/glass/history.hpp"

#include <algorithm>

#include "base/support/units.hpp"

namespace bl55 {
namespace {

// No check looks back further.
constexpr int frames_kept = 8;

}  // namespace

void History::restart(Time now, Time ready) {
  const Part& part = expected_.part;
  entries_.assign(1, {now});
  observed_ = ((1U << part.coms) - 1) | all_columns(part) << max_coms;
  faulty_ = shorted_ = 0;
  fault_due_ = Time::max();
  ready_ = ready;
}

void History::add(Time time, const Voltages& pins) {
  Entry entry{time, pins};
  Voltages::Value lowest = 0;
  for (const Voltages::Value value : pins.pins) lowest = std::min(lowest, value);
  if (!Voltages::is_voltage(lowest) || faulty_ != 0) note_faults(entry);
  if (entries_.back().start == time) {
    entries_.back() = entry;
  } else {
    entries_.push_back(entry);
  }
  // A short is a fault however brief it is.
  if (shorted_ != 0 && time >= ready_) report_fault(time);
  const auto middle = entries_.begin() + std::ssize(entries_) / 2;
  if (middle->start < time - frames_kept * expected_.frames().longest) {
    entries_.erase(entries_.begin(), middle);
  }
}

void History::note_faults(Entry& entry) {
  const PinSet was_faulty = std::exchange(faulty_, 0);
  shorted_ = 0;
  fault_due_ = Time::max();
  for (int pin = 0; pin < Voltages::count; ++pin) {
    const Voltages::Value value = entry.pins.pins[pin];
    if (Voltages::is_voltage(value)) continue;
    const PinSet bit = PinSet{1} << pin;
    entry.pins.pins[pin] = latest().pins.pins[pin];
    if (value == Voltages::unobserved) observed_ &= ~bit;
    if ((observed_ & bit) == 0) continue;
    if (value == Voltages::undefined) {
      entry.undefined |= bit;
      continue;
    }
    faulty_ |= bit;
    if (value == Voltages::shorted) shorted_ |= bit;
    if ((was_faulty & bit) == 0) faulty_since_[pin] = std::max(entry.start, ready_);
    fault_due_ = std::min(fault_due_, faulty_since_[pin] + expected_.chip.dead_time);
  }
}

void History::report_fault(Time time) {
  int pin = std::countr_zero(shorted_ != 0 ? shorted_ : faulty_);
  for (int other = pin; shorted_ == 0 && other < Voltages::count; ++other) {
    if ((faulty_ >> other & 1) != 0 && faulty_since_[other] < faulty_since_[pin]) pin = other;
  }
  Finding finding =
      pin_finding(pin, "one level", shorted_ != 0 ? "a short" : "floating", Rule::DriveDefined);
  finding.detail = shorted_ != 0
                       ? "two switches of different levels are on at once"
                       : "for longer than the dead time of " + to_text(expected_.chip.dead_time);
  finding.time = shorted_ != 0 ? time : fault_due_;
  fault_due_ = Time::max();
  reporter_.reject(std::move(finding));
}

Finding pin_finding(int pin, std::string expected, std::string actual, Rule rule) {
  return {.signal = pin < max_coms ? Finding::Signal::Com : Finding::Signal::Seg,
          .index = pin < max_coms ? pin : pin - max_coms,
          .expected = std::move(expected),
          .actual = std::move(actual),
          .rule = rule};
}

}  // namespace bl55
