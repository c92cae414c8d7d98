#pragma once

#include "run/rig/metronome.hpp"
#include "run/source/rig_source.hpp"

namespace bl55 {

/// Clones that run by the clocks of `clk_i`, with either pacing.
class ClockedSource final : public RigSource, private Metronome::Driver {
 public:
  ClockedSource(Rig& rig, Sink& sink, const Vector& vector, Pacing pacing);

  void power_on(Time now, Time recovery) override;
  void set_inputs(BusLines master, bool outside_sync) override;
  void advance(Time until, const Stride& ticks) override;
  void settle() override;

 private:
  void run_device(int device, const abi::Burst& burst) override;
  void run_ticks(const TickRun& ticks);
  void pause(Time now);

  Pacing pacing_;
  bool bursts_;  ///< Ticks come back to back, until the clone moves a pin.
  Metronome metronome_;
  Time tick_period_{};
};

}  // namespace bl55
