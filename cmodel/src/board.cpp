#include "bl55/model/board.hpp"

#include <algorithm>
#include <stdexcept>

namespace bl55 {

Board::Board(std::span<const Device> devices, std::optional<Frequency> external_clock)
    : external_clock_(external_clock), size_(static_cast<int>(devices.size())) {
  if (devices.empty() || devices.size() > max_devices) {
    throw std::invalid_argument("a board holds 1 to 16 devices");
  }
  const auto first_cascadable =
      std::ranges::find_if(devices, [](const Device& device) { return device.part->cascadable; });
  for (int index = 0; index < size_; ++index) {
    Slot& slot = slots_[index];
    const Part& part = *devices[index].part;
    slot.chip = Chip(devices[index]);
    slot.leader = part.cascadable ? static_cast<int>(first_cascadable - devices.begin()) : index;
    const Part& leader = *devices[slot.leader].part;
    slot.periods.fill(leader.oscillator.nominal.period());
    if (part.is_pcf()) slot.periods[1] = leader.power_saving.nominal.period();
    if (part.cascadable && external_clock) slot.periods.fill(external_clock->period());
  }
  power_on();
}

void Board::power_on() {
  master_ = wire_ = {};
  for (Slot& slot : slots()) {
    slot.chip = Chip(slot.chip.device());
    slot.event = {};
    slot.main = {now_ + slot.periods[0], slot.periods[0]};
    if (slot.chip.part().has_clock_select() && external_clock_) {
      slot.external = {now_ + external_clock_->period(), external_clock_->period()};
    }
  }
}

void Board::set_master(BusLines master) {
  const auto resolve = [&] {
    const bool pulled = std::ranges::any_of(slots(), &Chip::pulls_sda, &Slot::chip);
    return BusLines{master.scl, master.sda && !pulled};
  };
  master_ = master;
  const BusLines seen = resolve();
  for (Slot& slot : slots()) slot.event = slot.chip.set_lines(seen);
  // Chips move SDA only while SCL is low, and see the result when it next rises.
  wire_ = seen.scl ? seen : resolve();
}

SyncLine Board::sync() const {
  const auto pulls = [](const Slot& slot) { return slot.chip.scan().pulls_sync(); };
  return sync_pulled_ || std::ranges::any_of(slots(), pulls) ? SyncLine::Low : SyncLine::High;
}

TickRun Board::coming_ticks(int device) const {
  const Slot& slot = slots_[device];
  const Clock& clock = slot.on_external() ? slot.external : slot.main;
  if (slot.stalled || clock.next == Time::max()) return {};
  return {never, clock.next, clock.period};
}

Time Board::nominal_frame(int device, const Registers& registers) const {
  const Slot& slot = slots_[device];
  const Part& part = slot.chip.part();
  if (registers.external_clock != 0) {
    return external_clock_ ? frame_ticks(part, registers) * external_clock_->period()
                           : part.frame_ticks[registers.frame_rate] * slot.periods[0];
  }
  const Registers& leader = slot.leader == device ? registers : chip(slot.leader).registers();
  return frame_ticks(part, registers) * slot.periods[leader.low_power];
}

TickRun Board::Clock::take_until(Time time) {
  if (time < next) return {};
  // Between two edges of the bus there is seldom more than one tick, and a division is slow.
  const TickRun run{time - next < period ? 1 : (time - next) / period + 1, next, period};
  next += run.count * period;
  return run;
}

const Stride& Board::stride(Time limit) {
  const SyncLine line = sync();
  const auto hears_sync = [&](const Chip& chip) {
    return line == SyncLine::Low && chip.part().cascadable;
  };
  std::array<Time, max_devices> changes;  // NOLINT(*-member-init): only `size_` are used
  for (int index = 0; index < size_; ++index) {
    const Chip& chip = slots_[index].chip;
    const TickRun coming = coming_ticks(index);
    const Ticks ticks = hears_sync(chip) ? 1 : chip.scan().ticks_to_change(chip.state());
    changes[index] = coming.count == 0 || ticks == never ? Time::max() : coming.at(ticks - 1);
    limit = std::min(limit, changes[index]);
  }
  bool any_changed = false;
  for (int index = 0; index < size_; ++index) {
    Slot& slot = slots_[index];
    Stride::Clocks& clocks = stride_.devices[index];
    clocks = {slot.main.take_until(limit), slot.external.take_until(limit),
              changes[index] == limit};
    if (slot.stalled) clocks = {};
    any_changed |= clocks.changed;
    if (clocks.changed && hears_sync(slot.chip)) {
      slot.chip.tick(line);
    } else {
      slot.chip.advance((slot.on_external() ? clocks.external : clocks.main).count);
    }
  }
  now_ = limit;
  if (any_changed) follow_power_modes();
  return stride_;
}

// pcf.frame: the tick that copies `low_power` is followed by ticks at the new rate.
void Board::follow_power_modes() {
  for (Slot& slot : slots()) {
    const Time period = slot.periods[chip(slot.leader).scan().latched().low_power];
    slot.main = {slot.main.next - slot.main.period + period, period};
  }
}

bool Board::steady() const {
  if (sync_pulled_) return false;
  const Scan* in_step = nullptr;
  for (const Slot& slot : slots()) {
    const Scan& scan = slot.chip.scan();
    const Registers& registers = slot.chip.registers();
    if (slot.stalled) return false;
    if (!scan.running()) {
      if (scan.ticks_to_change(slot.chip.state()) != never) return false;
      continue;
    }
    const Registers& latched = scan.latched();
    if (latched.low_power != registers.low_power || latched.mux != registers.mux) return false;
    if (!slot.chip.part().cascadable) continue;
    if (in_step == nullptr) in_step = &scan;
    if (scan.ticks_left() != in_step->ticks_left() || latched.mux != in_step->latched().mux ||
        latched.low_power != in_step->latched().low_power ||
        scan.pulls_sync() != in_step->pulls_sync()) {
      return false;
    }
  }
  return true;
}

void Board::run_until(Time time) {
  while (now_ < time && !steady()) stride(time);
  if (now_ >= time) return;
  for (Slot& slot : slots()) {
    const Ticks main = slot.main.take_until(time).count;
    const Ticks external = slot.external.take_until(time).count;
    slot.chip.advance(slot.on_external() ? external : main);
  }
  now_ = time;
}

}  // namespace bl55
