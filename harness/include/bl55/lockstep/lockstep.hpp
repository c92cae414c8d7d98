#pragma once

#include "bl55/clone/clone.hpp"
#include "bl55/model/knowledge.hpp"
#include "bl55/play/player.hpp"

namespace bl55 {

enum class Comparison : std::uint8_t { Exact, Portable };

/// A clone's clocks as `portable` measured them: its frame times over the nominal ones.
struct Calibration {
  double oscillator = 1;
  double power_saving = 1;
  double external = 1;

  bool operator==(const Calibration&) const = default;
};

/// How much a run compared, summed over its devices.
struct Totals {
  std::int64_t clocks = 0;
  std::int64_t frames = 0;  ///< Whose pins were compared, or whose glass was judged.
  std::int64_t bytes = 0;   ///< Whose ACK or read data was compared.
  std::int64_t probes = 0;  ///< RAM columns and registers.
  std::int64_t pixels = 0;  ///< Judged by `portable`.
  std::int64_t expectations = 0;
  std::int64_t unknown_bytes = 0;
  std::int64_t unknown_probes = 0;
  std::int64_t unknown_pixels = 0;
  std::int64_t races = 0;  ///< Bus bytes that raced a tick, so that two outcomes were right.
  std::int64_t simulated_us = 0;

  Totals& operator+=(const Totals& other);
  bool operator==(const Totals&) const = default;
};

/// Every member of Totals, by name.
inline constexpr std::array<std::pair<std::string_view, std::int64_t Totals::*>, 11> total_counts{{
    {"clocks", &Totals::clocks},
    {"frames", &Totals::frames},
    {"bytes", &Totals::bytes},
    {"probes", &Totals::probes},
    {"pixels", &Totals::pixels},
    {"expectations", &Totals::expectations},
    {"unknown_bytes", &Totals::unknown_bytes},
    {"unknown_probes", &Totals::unknown_probes},
    {"unknown_pixels", &Totals::unknown_pixels},
    {"races", &Totals::races},
    {"simulated_us", &Totals::simulated_us},
}};

/// A comparison that has just been made, and agreed.
struct Compared {
  enum class Kind : std::uint8_t {
    Reply,        ///< The ACK, or the known bits, of the byte that has just ended.
    Probes,       ///< `ram` and `registers`.
    HalfSlot,     ///< exact: every pin, and SYNC, in the half-slot that has just started.
    Driven,       ///< portable: `pixels`, voltages, inversion and frame rate over two frames.
    Dark,         ///< portable: no pixel was lit for two frames.
    BlinkPeriod,  ///< portable
    SyncPulses,   ///< portable: their rate and place.
    SyncJump,     ///< portable
  };

  Kind kind = Kind::Reply;
  int device = 0;
  Ram ram{};  ///< Ones in the bits compared.
  RegisterSet registers{};
  Glass pixels{};
};

class Rig;

/// A listener that also sees the clones. It is called before the comparison, so it has seen an
/// event by the time that the event fails.
class Monitor : public Listener {
 public:
  /// Before power-on. The instances last until the run ends.
  virtual void on_instances(std::span<Instance* const>) {}
  /// A clone's outputs changed, and after power-on. `clock` counts that clone's clocks.
  virtual void on_outputs(int /*device*/, Time, std::int64_t /*clock*/, const Pins&,
                          std::uint32_t /*pulls*/) {}
  /// A clone's probes were read. They are about to be compared.
  virtual void on_probes(int /*device*/, const State& /*expected*/, const State& /*actual*/) {}
  virtual void on_compared(const Compared&) {}
  /// The comparison is over. Unless the finding is a fault, the instances can still be run.
  virtual void on_last_clock(const Rig&, const std::optional<Finding>&) {}
};

/// What to run a vector against, and how.
struct Setup {
  /// Stands in for every device of its part; other devices, and all if null, are our own RTL.
  std::shared_ptr<const Clone> clone{};
  bool model_only = false;
  Comparison comparison = Comparison::Exact;
  Pacing pacing = Pacing::Fast;  ///< Real regardless if the vector or the clone needs it.
  InitialState initial_state = InitialState::Random;
  BuildOptions own_build{};  ///< For our own RTL.
  Calibration calibration{};
};

struct Outcome {
  enum class Status : std::uint8_t { Passed, Failed, Waived, Skipped };

  Status status = Status::Passed;
  std::optional<Finding> finding{};
  std::string reason{};  ///< Why it was skipped, or the waiver's reason.
  Totals totals{};
};

/// Runs one vector in lockstep. The same arguments always give the same outcome, so a failure can
/// be replayed with monitors. Throws InputError if the setup cannot work at all.
[[nodiscard]] Outcome run_vector(const Vector& vector, const Setup& setup,
                                 std::span<Monitor* const> monitors = {});

/// The setup that a clone gets by default: `portable`, with its clocks measured.
[[nodiscard]] Setup portable_setup(std::shared_ptr<const Clone> clone);

}  // namespace bl55
