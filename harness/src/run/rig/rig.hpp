#pragma once

#include <cstring>

#include "bl55/lockstep/lockstep.hpp"

namespace bl55 {

/// The running clones, and the wires between them and the master.
class Rig {
 public:
  struct Unit {
    std::shared_ptr<const Clone> clone;
    std::unique_ptr<Instance> instance;
    const CloneTraits* traits = nullptr;
    const abi::Outputs* outputs = nullptr;
    abi::Inputs inputs{};
    bool ran_with_sda = true;  ///< SDA as it was in the latest clock, which `pulls` comes from.
    std::int64_t clock = 0;
    Pins pins{};
    std::uint32_t pulls = 0;
  };

  /// `clones` has one entry per device.
  Rig(std::span<const std::shared_ptr<const Clone>> clones, std::span<const Device> devices,
      InitialState initial_state);

  [[nodiscard]] int size() const { return static_cast<int>(units_.size()); }
  [[nodiscard]] const Unit& operator[](int device) const { return units_[device]; }
  /// The longest of any clone.
  [[nodiscard]] int latency() const { return latency_; }

  /// Holds the reset, releases it and lets the outputs settle, for `recovery` if that is longer.
  void power_on(Time recovery);
  void set_master(BusLines master) { master_ = master; }
  void pull_sync(bool pulled) { sync_pulled_ = pulled; }
  [[nodiscard]] bool sync_is_low() const;
  /// Whether a device has yet to see what the master or the others did to the wires.
  [[nodiscard]] bool wires_moved() const;
  /// Shows every device the wires as they are now.
  void update_wires();

  /// Runs one device. After each clock that moves its outputs, calls `changed(pins, pulls)` with
  /// what they were before; if that returns false, stops there. Returns the clocks run.
  template <class Changed>
  std::int64_t run(int device, abi::Burst burst, Changed&& changed) {
    Unit& unit = units_[device];
    const std::int64_t start = unit.clock;
    while (burst.clocks > 0) {
      const std::int64_t done = step(device, burst);
      burst = {burst.clocks - done, std::max<std::int64_t>(burst.ticks - done, 0),
               std::max<std::int64_t>(burst.external_ticks - done, 0)};
      if (unit.outputs->pulls == unit.pulls &&
          std::memcmp(unit.outputs, &unit.pins, sizeof(Pins)) == 0) {
        continue;
      }
      const Pins pins = unit.pins;
      const std::uint32_t pulls = unit.pulls;
      read_outputs(unit);
      if (!changed(pins, pulls)) break;
    }
    return unit.clock - start;
  }

  [[nodiscard]] State probe(int device);

 private:
  std::int64_t step(int device, const abi::Burst& burst) {
    Unit& unit = units_[device];
    try {
      const std::int64_t done = unit.instance->run(unit.inputs, burst);
      unit.clock += done;
      unit.ran_with_sda = unit.inputs.sda;
      return done;
    } catch (const CloneFault& fault) {
      fail(device, fault);
    }
  }
  [[noreturn]] void fail(int device, const CloneFault& fault) const;
  [[nodiscard]] abi::Inputs inputs_for(int device) const;
  static void read_outputs(Unit& unit);

  std::vector<Unit> units_;
  BusLines master_{};
  int latency_ = 0;
  bool sync_pulled_ = false;
};

}  // namespace bl55
