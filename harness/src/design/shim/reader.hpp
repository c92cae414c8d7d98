#pragma once

// Reads the Verilated wrapper's outputs. Include it after the design.

#include <cstring>

#include "controls.hpp"
#include "decoders.hpp"

namespace bl55::shim {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);

/// The wrapper's output ports, looked up once for a whole burst.
struct OutputPorts {
  explicit OutputPorts(const Vclone& design)
      : pulls(design.bl55_pulls),
        coms(design.bl55_coms),
        segs(design.bl55_segs),
        lanes(design.bl55_lanes) {}

  [[nodiscard]] std::uint64_t lane(size_t index) const {
    std::uint64_t bits = 0;
    std::memcpy(&bits, reinterpret_cast<const char*>(&lanes) + index * sizeof bits, sizeof bits);
    return bits;
  }

  const CData& pulls;
  const std::remove_reference_t<decltype(Vclone::bl55_coms)>& coms;
  const std::remove_reference_t<decltype(Vclone::bl55_segs)>& segs;
  /// 64 bits for each switch, for each `real` pin, or for all averaged pins.
  const std::remove_reference_t<decltype(Vclone::bl55_lanes)>& lanes;
  static_assert(sizeof(segs) <= sizeof(abi::Outputs::segs));
};

inline bool same_outputs(const abi::Outputs& a, const abi::Outputs& b) {
  if (a.pulls != b.pulls) return false;
  if constexpr (pin_style != pins::Style::Code) {
    return std::memcmp(a.voltages, b.voltages, sizeof a.voltages) == 0;
  }
  return a.coms == b.coms && std::memcmp(a.segs, b.segs, sizeof a.segs) == 0;
}

/// Verilator has just stored the port 32 bits at a time, and a wider load would wait for that.
template <class Port>
bool port_differs(const Port& port, const std::uint32_t* latest) {
  if constexpr (sizeof port <= sizeof(std::uint64_t)) {
    return std::memcmp(&port, latest, sizeof port) != 0;
  } else {
    const volatile std::uint32_t* const words = port.data();
    std::uint32_t difference = 0;
#pragma GCC unroll 8
    for (size_t at = 0; at < sizeof port / sizeof *words; ++at) {
      difference |= words[at] ^ latest[at];
    }
    return difference != 0;
  }
}

/// Whether any one line or pin is, in `middle`, neither as before nor as after.
inline bool has_pulse(const abi::Outputs& before, const abi::Outputs& middle,
                      const abi::Outputs& after) {
  const auto moved = [](std::uint32_t a, std::uint32_t b) {
    const std::uint32_t bits = (a ^ b) | (a ^ b) >> 2;
    return (bits | bits >> 1) & 0x1111'1111;
  };
  bool pulse = ((before.pulls ^ middle.pulls) & (middle.pulls ^ after.pulls)) != 0;
  if constexpr (pin_style == pins::Style::Code) {
    pulse |= (moved(before.coms, middle.coms) & moved(middle.coms, after.coms)) != 0;
    for (size_t at = 0; at < std::size(middle.segs); ++at) {
      pulse |=
          (moved(before.segs[at], middle.segs[at]) & moved(middle.segs[at], after.segs[at])) != 0;
    }
  } else {
    for (int pin = 0; pin < pins::pin_count; ++pin) {
      const std::int16_t voltage = middle.voltages[pin];
      pulse |= voltage != before.voltages[pin] && voltage != after.voltages[pin];
    }
  }
  return pulse;
}

/// Decodes the pins only when the design has moved them. `moved` and `follow` are all that runs
/// on other clocks.
class Reader {
 public:
  static constexpr bool averages = pin_style == pins::Style::Average;

  /// Reads everything afresh. An averaged pin counts as what it is now, until a window has ended.
  void start(const OutputPorts& ports, std::int64_t now, std::int64_t window, double drive_volts,
             abi::Outputs& outputs) {
    drive_volts_ = drive_volts;
    averager_ = pins::Averager(now, window, ports.lane(0));
    outputs = {};
    outputs.pulls = ports.pulls;
    decode(ports, outputs);
  }

  /// Whether `read` may give something other than `latest`, which it gave last.
  [[nodiscard]] bool moved(const OutputPorts& ports, const abi::Outputs& latest) const {
    return ports.pulls != latest.pulls || pins_moved(ports, latest);
  }

  void read(const OutputPorts& ports, abi::Outputs& latest) {
    latest.pulls = ports.pulls;
    if (pins_moved(ports, latest)) decode(ports, latest);
  }

  /// Averaged pins are as they are now, from `now` on.
  void follow(const OutputPorts& ports, std::int64_t now) {
    if (averages && ports.lane(0) != averager_.bits()) averager_.set(now, ports.lane(0));
  }

  [[nodiscard]] std::int64_t window_end() const { return averager_.window_end(); }
  [[nodiscard]] bool window_ends(std::int64_t now) const { return averages && now >= window_end(); }
  void close_window(abi::Outputs& latest) { averager_.close(present_pins, latest); }

 private:
  static constexpr size_t lane_count = sizeof(OutputPorts::lanes) / sizeof(std::uint64_t);

  [[nodiscard]] bool pins_moved(const OutputPorts& ports, const abi::Outputs& latest) const {
    if constexpr (pin_style == pins::Style::Code) {
      return ports.coms != latest.coms || port_differs(ports.segs, latest.segs);
    }
    return !averages && std::memcmp(&ports.lanes, decoded_, sizeof decoded_) != 0;
  }

  void decode(const OutputPorts& ports, abi::Outputs& outputs) {
    std::memcpy(decoded_, &ports.lanes, sizeof decoded_);
    if constexpr (pin_style == pins::Style::Code) {
      outputs.coms = ports.coms;
      std::memcpy(outputs.segs, &ports.segs, sizeof ports.segs);
    } else if constexpr (pin_style == pins::Style::Switches) {
      std::array<pins::Switch, lane_count> switches;
      for (size_t at = 0; at < lane_count; ++at) {
        switches[at] = {decoded_[at], static_cast<std::int16_t>(decoded_[at] >> pins::pin_count)};
      }
      pins::decode_switches(switches, present_pins, outputs);
    } else {
      size_t lane = 0;
      pins::for_each_pin(present_pins, [&](int pin) {
        double volts = static_cast<double>(decoded_[0] >> pin & 1);
        if (!averages) std::memcpy(&volts, &decoded_[lane++], sizeof volts);
        pins::set_voltage(outputs, pin, pins::from_volts(volts, averages ? 1 : drive_volts_));
      });
    }
  }

  std::uint64_t decoded_[lane_count] = {};
  double drive_volts_ = 1;
  pins::Averager averager_;
};

}  // namespace bl55::shim
