#pragma once

#include <span>
#include <vector>

#include "judge/expect/sample.hpp"
#include "judge/glass/expected.hpp"

namespace bl55 {

/// One bit for each of Voltages::pins.
using PinSet = std::uint64_t;

/// The latest frames of one chip's pins. It also holds them to drive.defined: no short, and no
/// floating past the dead time. A pin without a voltage keeps its last one here.
class History {
 public:
  /// The pins from `start` up to the next entry.
  struct Entry {
    Time start{};
    Voltages pins{};
    PinSet undefined = 0;
  };

  History(const Expected& expected, Reporter& reporter)
      : expected_(expected), reporter_(reporter) {}

  /// Until `ready` the chip is in its power-on reset, and its pins may do anything.
  void restart(Time now, Time ready);
  void add(Time time, const Voltages& pins);
  void reach(Time time) {
    if (time > fault_due_) report_fault(time);
  }

  [[nodiscard]] const Entry& latest() const { return entries_.back(); }
  /// Calls `visit(entry, length)` for each entry's share of the stretch.
  template <class Visit>
  void visit(Time from, Time to, Visit&& visit) const {
    auto entry = entries_.end() - 1;
    while (entry != entries_.begin() && entry->start > from) --entry;
    for (; entry != entries_.end() && entry->start < to; ++entry) {
      const Time end = entry + 1 == entries_.end() ? to : std::min(to, entry[1].start);
      visit(*entry, end - std::max(from, entry->start));
    }
  }
  /// The part's pins that have been observed in every sample.
  [[nodiscard]] unsigned coms() const { return observed_ & 0xFF; }
  [[nodiscard]] Columns segs() const { return observed_ >> max_coms; }

 private:
  void note_faults(Entry& entry);
  void report_fault(Time time);

  const Expected& expected_;
  Reporter& reporter_;
  std::vector<Entry> entries_{1};
  PinSet observed_ = 0;
  PinSet faulty_ = 0;  ///< Floating or shorted now.
  PinSet shorted_ = 0;
  std::array<Time, Voltages::count> faulty_since_{};
  Time fault_due_ = Time::max();
  Time ready_{};
};

/// A finding about one of Voltages::pins.
[[nodiscard]] Finding pin_finding(int pin, std::string expected, std::string actual, Rule rule);

}  // namespace bl55
