#pragma once

#include <algorithm>
#include <cstring>

#include "judge/expect/sample.hpp"
#include "run/rig/conditions.hpp"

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
    Voltages voltages{};        ///< If its traits give them.
    bool clock_is_low = false;  ///< The outputs are those of the first half of the latest clock.
    bool stands_in = false;     ///< It is our RTL, beside a user's clone.
    Ticks ticks_with_sync = 0;  ///< Those that a stand-in has had since SYNC fell.

    /// An inout's pull may show only while nothing else pulls the line.
    [[nodiscard]] bool hides_sda() const { return traits->sda_is_inout && !ran_with_sda; }
    [[nodiscard]] Pulls pulls_as_seen() const;
    [[nodiscard]] bool has_probes() const {
      return traits->probes_ram || !traits->probed_registers.empty();
    }
  };

  /// `clones` has one entry per device.
  Rig(std::span<const std::shared_ptr<const Clone>> clones, std::span<const Device> devices,
      PowerUp power_up);

  [[nodiscard]] int size() const { return static_cast<int>(units_.size()); }
  [[nodiscard]] const Unit& operator[](int device) const { return units_[device]; }
  /// The longest of any clone.
  [[nodiscard]] int latency() const { return latency_; }

  /// Starts fresh clones, holds the reset, releases it and lets the outputs settle, for `recovery`
  /// if that is longer.
  void power_on(Time recovery);
  /// The same for `timed` clones, up to the release. Returns the time that they have run.
  Time power_on_in_time();
  void set_master(BusLines master) { master_ = master; }
  void pull_sync(bool pulled) { sync_pulled_ = pulled; }
  [[nodiscard]] bool sync_is_low() const;
  /// Our RTL jumps on every tick that finds SYNC low, so a neighbour's long pull, which is lawful,
  /// would stretch its slot. From now on the device hears only the first few ticks of a pull.
  void use_as_stand_in(int device) { units_[device].stands_in = true; }
  /// Counts ticks that the device has just had towards that.
  void count_ticks(int device, Ticks ticks);
  /// Whether a device has yet to see what the master or the others did to the wires.
  [[nodiscard]] bool wires_moved() const;
  /// Shows every device the wires as they are now.
  void update_wires();
  /// Lets logic that the wires clock take them at once.
  void apply_wires();

  /// Runs one device. After each half of a clock that moves its outputs, calls `changed(pins,
  /// pulls)` with what they were before; if that returns false, stops there. Returns the clocks
  /// run.
  template <class Changed>
  std::int64_t run(int device, const abi::Burst& burst, Changed&& changed) {
    Unit& unit = units_[device];
    std::int64_t done = 0;
    while (done < burst.clocks) {
      done += step(device, {burst.clocks - done, std::max<std::int64_t>(burst.ticks - done, 0),
                            std::max<std::int64_t>(burst.external_ticks - done, 0)});
      bool goes_on = true;
      if (unit.outputs->pulsed) {
        unit.clock_is_low = true;
        goes_on = take_outputs(unit, unit.instance->outputs_while_low(), changed);
        unit.clock_is_low = false;
      }
      if (!take_outputs(unit, *unit.outputs, changed) || !goes_on) break;
    }
    return done;
  }

  /// Runs one `timed` device, and calls `changed(time)` whenever its outputs have moved.
  template <class Changed>
  void advance(int device, const abi::Span& span, Changed&& changed) {
    Unit& unit = units_[device];
    for (abi::Progress progress{-1}; progress.time < span.until;) {
      progress = guarded(device, [&] { return unit.instance->advance(unit.inputs, span); });
      unit.clock += progress.clocks;
      unit.ran_with_sda = unit.inputs.sda;
      take_outputs(unit, *unit.outputs, [&](const Pins&, std::uint32_t) {
        changed(Time(progress.time));
        return true;
      });
    }
  }

  void foresee(int device, std::span<const Instance::Move> moves);
  [[nodiscard]] State probe(int device);

 private:
  template <class Call>
  std::invoke_result_t<Call> guarded(int device, Call&& call) {
    try {
      return call();
    } catch (const CloneFault& fault) {
      fail(device, fault);
    }
  }

  std::int64_t step(int device, const abi::Burst& burst) {
    Unit& unit = units_[device];
    const std::int64_t done =
        guarded(device, [&] { return unit.instance->run(unit.inputs, burst); });
    unit.clock += done;
    unit.ran_with_sda = unit.inputs.sda;
    return done;
  }

  template <class Changed>
  static bool take_outputs(Unit& unit, const abi::Outputs& outputs, Changed&& changed) {
    const bool same =
        outputs.pulls == unit.pulls && outputs.coms == unit.pins.coms &&
        std::memcmp(outputs.segs, unit.pins.segs.data(), sizeof outputs.segs) == 0 &&
        (!unit.traits->gives_voltages || std::ranges::equal(outputs.voltages, unit.voltages.pins));
    if (same) return true;
    const Pins pins = unit.pins;
    const std::uint32_t pulls = unit.pulls;
    read_outputs(unit, outputs);
    return changed(pins, pulls);
  }

  void start_afresh(int device);
  [[noreturn]] void fail(int device, const CloneFault& fault) const;
  [[nodiscard]] abi::Inputs inputs_for(int device) const;
  static void read_outputs(Unit& unit, const abi::Outputs& outputs);

  std::vector<Unit> units_;
  PowerUp power_up_;
  int power_ons_ = 0;
  BusLines master_{};
  int latency_ = 0;
  bool sync_pulled_ = false;
};

/// How long a `timed` clone's reset is held.
[[nodiscard]] Time reset_time(const CloneTraits& traits);

}  // namespace bl55
