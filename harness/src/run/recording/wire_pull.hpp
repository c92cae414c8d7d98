#pragma once

#include "bl55/model/board.hpp"
#include "judge/expect/sample.hpp"

namespace bl55::recording {

/// A wire does not say who pulls it. This infers the chip's pull on SDA in each clock from whose
/// turn it is. It does so as SCL falls, since until then a low line may be the start of a P.
class WirePull {
 public:
  /// After the model has taken a clean edge.
  void on_edge(const Board& board);
  /// After any change of the wire but a fall of SCL.
  void on_wire(Time time, BusLines wire);
  /// The pull during the clock that is ending. `chip` has yet to see it fall.
  [[nodiscard]] Pull at_fall(Time time, const Chip& chip) const;

 private:
  BusLines clean_{};
  BusLines wire_{};
  int clocks_ = 0;  ///< Since the last S or P.
  std::uint8_t address_ = 0;
  bool high_at_rise_ = true;
  Time sda_moved_{};
};

}  // namespace bl55::recording
