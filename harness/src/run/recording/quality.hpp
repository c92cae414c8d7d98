#pragma once

#include <deque>

#include "run/recording/probes.hpp"

namespace bl55::recording {

/// The pins' voltages at one time, in seconds, and up to the next row.
struct VoltageRow {
  double time = 0;
  std::vector<float> volts{};  ///< As Probes::voltages lists them.
};

/// How good a recording of voltages is, and what follows from that. In volts and seconds.
struct Quality {
  /// More would let DC of 4% of the drive voltage pass.
  static constexpr double widest_tolerance = 0.025;
  /// COM pins that move less show no frames, unless the drive voltage is given.
  static constexpr double least_swing = 0.8;
  /// A level is the mean over this long.
  static constexpr double averaging = 100e-6;
  enum class Flaw : std::uint8_t { None, Noise, Steps, SlowEdges, SampleRate, NoRails };

  double lower_rail = 0;
  double drive = 1;
  bool rails_seen = false;
  double noise = 0;        ///< RMS, on the worst pin.
  double step = 0;         ///< Of the instrument's converter; 0 if none shows.
  double edge_time = 0;    ///< The time constant of the slowest pin.
  double interval = 0;     ///< Between an instrument's samples; 0 for a simulation.
  double tolerance = 0;    ///< Of RMS and DC, as a fraction of the drive voltage.
  Flaw flaw = Flaw::None;  ///< What most keeps it from showing a fault, if anything does.

  /// A pin that moves this far has an edge.
  [[nodiscard]] double edge_threshold() const { return std::max(0.06 * drive, 6 * noise); }
  [[nodiscard]] double settling_time() const { return 4 * edge_time; }
};

struct QualityInputs {
  const Part* part = nullptr;
  std::span<const Probes::VoltagePin> pins{};
  double interval = 0;
  bool from_instrument = false;  ///< Its values may be quantised.
  std::optional<double> vlcd{};
  double upper_rail = 1;  ///< As a fraction of VLCD, which BL55080's `evr` lowers.
};

/// Measures a few frames.
[[nodiscard]] Quality measure_quality(const std::deque<VoltageRow>& rows,
                                      const QualityInputs& inputs);

}  // namespace bl55::recording
