#pragma once

#include "bl55/model/board.hpp"
#include "bl55/play/master.hpp"
#include "judge/expect/sample.hpp"

namespace bl55 {

/// Chips that can be given inputs and advanced in time, and that report their pins as samples.
/// Every member throws Failure if a chip cannot go on, and passes on what the sink throws.
class Source {
 public:
  class Sink {
   public:
    virtual ~Sink() = default;
    /// An input or an output has moved. A chip's answer comes after the input that caused it.
    virtual void on_sample(const Sample& sample) = 0;
    /// The times of the chip's pins near now may be off by this much.
    virtual void on_timing_error(int device, Time error) = 0;
  };

  virtual ~Source() = default;

  /// Starts fresh chips at `now`, with the bus idle. The master will leave them alone for
  /// `recovery`.
  virtual void power_on(Time now, Time recovery) = 0;
  /// What the master, and anything else that is not a chip, does to the lines from now on.
  virtual void set_inputs(BusLines master, bool outside_sync) = 0;
  /// Runs up to `until`. `ticks` are those of the board's clocks on the way.
  virtual void advance(Time until, const Stride& ticks) = 0;
  /// Says how the master will drive the board next, as in Conductor::on_waveform. The chips may
  /// then run ahead, but their samples come as if they had not.
  virtual void foresee(const Board&, const Master::Waveform&, std::span<const Edge> /*clean*/) {}
  /// Where simulated clocks do not follow time: runs as many as the latest inputs need to act.
  virtual void settle() {}
  /// Whether a chip holds SCL low now.
  [[nodiscard]] virtual bool stretches(int device) const = 0;
  /// What is not probed is 0.
  [[nodiscard]] virtual State probe(int device) = 0;
};

}  // namespace bl55
