#pragma once

#include "bl55/play/finding.hpp"
#include "bl55/play/listener.hpp"
#include "bl55/play/master.hpp"

namespace bl55 {

inline constexpr Time quiet_after_power_on = std::chrono::milliseconds(1);

/// Lets `portable` depart from a vector's own timing, as a clone's frames are not the model's.
class Conductor {
 public:
  virtual ~Conductor() = default;

  /// The timing for the next token.
  [[nodiscard]] virtual BusTiming timing(const Board&, const BusTiming& asked) = 0;
  /// Whether the master must wait before SCL can rise.
  [[nodiscard]] virtual bool stretches(const Board&) = 0;
  /// The time that a `frames` step takes.
  [[nodiscard]] virtual Time frames(const Board&, std::int64_t count) = 0;
  /// Time to add after a `bus` step; `settled` follows it.
  [[nodiscard]] virtual Time settling_time(const Board&) = 0;
  virtual void settled(const Board&) = 0;
  /// Time to add to a `frames` step. It is asked again until it gives none.
  [[nodiscard]] virtual Time more_time(const Board&) { return {}; }
  /// The next token's edges, from now, unless SCL is stretched. `clean` is what the chips will make
  /// of them.
  virtual void on_waveform(const Board&, const Master::Waveform&, std::span<const Edge> /*clean*/) {
  }
  /// How long the bus stays quiet after a power-on.
  [[nodiscard]] virtual Time recovery(const Board&) { return quiet_after_power_on; }
};

struct PlayOptions {
  std::vector<Listener*> listeners{};
  bool check_expectations = true;
  Conductor* conductor = nullptr;  ///< With one, expectations are not checked.
};

struct PlayResult {
  std::optional<Finding> finding;
  Time time{};
  std::int64_t expectations = 0;  ///< Values in the vector that were held against the model.
};

/// Plays a vector on the model, and stops at the first finding.
PlayResult play(const Vector& vector, const PlayOptions& options = {});

/// Whether the vector asks for real pacing, or has spikes, hold or set-up times.
[[nodiscard]] bool needs_real_pacing(const Vector& vector);

}  // namespace bl55
