#pragma once

#include "run/rig/rig.hpp"
#include "run/source/source.hpp"

namespace bl55 {

/// What the sources that run clones share.
class RigSource : public Source {
 public:
  RigSource(Rig& rig, Sink& sink) : rig_(rig), sink_(sink), samples_(rig.size()) {}

  [[nodiscard]] bool stretches(int device) const override {
    return (rig_[device].pulls & abi::pulls_scl) != 0;
  }
  [[nodiscard]] State probe(int device) override { return rig_.probe(device); }

 protected:
  /// Sets the wires, and reports them.
  void take_inputs(BusLines master, bool outside_sync);
  /// Reports a clone's outputs as they are, no sooner than just after the latest inputs.
  void report(int device, Time time);
  /// Whether an inout's pull has come into view, or gone out of it, since the last report.
  [[nodiscard]] bool view_changed(int device) const {
    return rig_[device].hides_sda() != (samples_[device].sample.pulls.sda == Pull::Unobserved);
  }

  Rig& rig_;
  Sink& sink_;
  Time now_{};

 private:
  struct Latest {
    Sample sample{};
    Pins levels{};  ///< What its voltages were made from.
  };

  std::vector<Latest> samples_;
  BusLines master_{};
  bool outside_sync_ = false;
  Time inputs_at_{};
};

/// The source that suits the rig's clones.
[[nodiscard]] std::unique_ptr<Source> make_source(Rig& rig, Source::Sink& sink,
                                                  const Vector& vector, Pacing pacing);

}  // namespace bl55
