#pragma once

#include "run/source/rig_source.hpp"

namespace bl55 {

/// Clones that run in true time, with any clocks or none: each edge reaches them as it happens.
class TimedSource final : public RigSource {
 public:
  using RigSource::RigSource;

  void power_on(Time now, Time recovery) override;
  void set_inputs(BusLines master, bool outside_sync) override;
  void advance(Time until, const Stride& ticks) override;
  void foresee(const Board& board, const Master::Waveform& waveform,
               std::span<const Edge> clean) override;

 private:
  void run_to(int device, Time until, const Stride::Clocks& ticks);
  [[nodiscard]] abi::Span span_to(Time until, const Stride::Clocks& ticks) const;
  void show_wires();

  Time origin_{};  ///< When the clones' own time began.
};

}  // namespace bl55
