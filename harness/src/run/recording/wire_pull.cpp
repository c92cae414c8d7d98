#include "run/recording/wire_pull.hpp"

#include <utility>

#include "bl55/model/input_filter.hpp"

namespace bl55::recording {

void WirePull::on_edge(const Board& board) {
  const BusLines before = std::exchange(clean_, board.master());
  if (clean_.scl) clocks_ = before.scl ? 0 : clocks_ == 18 ? 10 : clocks_ + 1;
  if (board.event(0).kind == BusEvent::Kind::Address) address_ = board.event(0).byte;
}

void WirePull::on_wire(Time time, BusLines wire) {
  if (wire.scl && !wire_.scl) high_at_rise_ = wire.sda;
  if (wire.sda != wire_.sda) sda_moved_ = time;
  wire_ = wire;
}

Pull WirePull::at_fall(Time time, const Chip& chip) const {
  // Whoever lets go well before the fall was not holding the line.
  const bool let_go =
      wire_.sda && time - sda_moved_ > InputFilter::earliest_data + InputFilter::widest_spike;
  if (high_at_rise_ || let_go) return Pull::Released;
  if (chip.pulls_sda() || (chip.phase() == Phase::Read && chip.bits() < 8)) return Pull::Low;
  // Another chip of a cascade may take data that this one does not.
  if (chip.phase() == Phase::Data && chip.bits() == 8)
    return chip.part().cascadable ? Pull::Unobserved : Pull::Low;
  if (chip.phase() != Phase::Idle) return Pull::Released;
  if (clocks_ == 9 && address_ >> 1 == chip.device().address()) return Pull::Low;
  const bool is_a_targets_turn =
      clocks_ == 9 || (clocks_ > 9 && (clocks_ == 18) != (address_ % 2 != 0));
  return is_a_targets_turn ? Pull::Unobserved : Pull::Released;
}

}  // namespace bl55::recording
