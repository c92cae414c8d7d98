#pragma once

#include "bl55/clone/clone.hpp"
#include "bl55/judge/compared.hpp"
#include "bl55/model/knowledge.hpp"
#include "bl55/play/player.hpp"

namespace bl55 {

enum class Comparison : std::uint8_t { Exact, Portable };

class Rig;

/// A listener that also sees the clones. It is called before the comparison, so it has seen an
/// event by the time that the event fails.
class Monitor : public Listener {
 public:
  /// False promises that it neither traces nor runs them, so they may be ahead of the comparison.
  [[nodiscard]] virtual bool uses_instances() const { return true; }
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
  /// `portable` has found the rate of a clock that the setup left unmeasured.
  virtual void on_calibrated(int /*device*/, const Calibration&) {}
};

/// What to run a vector against, and how.
struct Setup {
  /// Stands in for every device of its part; other devices, and all if null, are our own RTL.
  std::shared_ptr<const Clone> clone{};
  bool model_only = false;
  Comparison comparison = Comparison::Exact;
  Pacing pacing = Pacing::Fast;  ///< Real regardless if the vector or the clone needs it.
  /// Random lets each vector pick its own, which may also be zeros or ones.
  InitialState initial_state = InitialState::Random;
  BuildOptions own_build{};  ///< For our own RTL.
  Calibration calibration{};
};

struct Outcome {
  enum class Status : std::uint8_t { Passed, Failed, Waived, Skipped };

  Status status = Status::Passed;
  std::optional<Finding> finding{};
  std::string reason{};  ///< Why it was skipped or compared no pixel, or the waiver's reason.
  Totals totals{};
};

/// Runs one vector in lockstep. The same arguments always give the same outcome, so a failure can
/// be replayed with monitors. Throws InputError if the setup cannot work at all.
[[nodiscard]] Outcome run_vector(const Vector& vector, const Setup& setup,
                                 std::span<Monitor* const> monitors = {});

/// The setup that a clone gets by default: `portable`, with its clocks measured.
[[nodiscard]] Setup portable_setup(std::shared_ptr<const Clone> clone);
/// The setup with its clone's clocks measured. With real pacing that includes the blink's.
[[nodiscard]] Setup calibrated(Setup setup);

}  // namespace bl55
