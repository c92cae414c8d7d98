#pragma once

#include "bl55/lockstep/lockstep.hpp"
#include "run/rig/rig.hpp"

namespace bl55 {

/// Tells a run's monitors what its clones do.
class Monitors {
 public:
  Monitors(const Rig& rig, std::span<Monitor* const> monitors) : rig_(rig), monitors_(monitors) {
    if (monitors.empty()) return;
    std::vector<Instance*> instances(rig.size());
    for (int device = 0; device < rig.size(); ++device)
      instances[device] = rig[device].instance.get();
    tell(&Monitor::on_instances, instances);
  }

  [[nodiscard]] bool empty() const { return monitors_.empty(); }
  [[nodiscard]] bool use_instances() const {
    return std::ranges::any_of(monitors_, &Monitor::uses_instances);
  }

  template <class Method, class... Arguments>
  void tell(Method method, const Arguments&... arguments) const {
    for (Monitor* monitor : monitors_) (monitor->*method)(arguments...);
  }

  void show_outputs(int device, Time time) const {
    const Rig::Unit& unit = rig_[device];
    tell(&Monitor::on_outputs, device, time, unit.clock, unit.pins, unit.pulls);
  }

 private:
  const Rig& rig_;
  std::span<Monitor* const> monitors_;
};

}  // namespace bl55
