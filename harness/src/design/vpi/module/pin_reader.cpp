#include "design/vpi/module/pin_reader.hpp"

#include <bit>
#include <limits>
#include <utility>
#include <vector>

namespace bl55::vpi {
namespace {

constexpr size_t lane_width = 64;

struct Masks {
  std::uint64_t ones = 0;
  std::uint64_t unknown = 0;
};

Masks masks_of(std::string_view bits) {
  Masks masks;
  for (size_t at = 0; at < bits.size(); ++at) {
    masks.ones |= std::uint64_t{bits[at] == '1'} << at;
    masks.unknown |= std::uint64_t{!is_known(bits[at])} << at;
  }
  return masks;
}

Masks lane_of(std::string_view lanes, size_t lane) {
  return masks_of(lanes.substr(lane * lane_width, lane_width));
}

}  // namespace

void PinReader::read(Shell& shell, std::int64_t now) {
  if (std::exchange(pulls_moved_, false)) read_pulls(shell.read(Output::Pulls));
  if (!std::exchange(pins_moved_, false)) return;
  switch (start_.style) {
    case pins::Style::Code:
      read_codes(shell.read(Output::Coms), 0);
      return read_codes(shell.read(Output::Segs), pins::first_seg);
    case pins::Style::Switches: return read_switches(shell.read(Output::Lanes));
    case pins::Style::Average: return read_averaged(shell.read(Output::Lanes), now);
    case pins::Style::Volts: return read_volts(shell.read(Output::Lanes));
  }
}

// Three bits say that a line is pulled, and three that it is driven high.
void PinReader::read_pulls(const Bits& bits) {
  const auto [ones, unknown] = masks_of(bits);
  outputs_.pulls = ones | ((unknown | unknown >> 3) & 7) * abi::sda_undefined;
}

void PinReader::read_codes(const Bits& codes, int first_pin) {
  for (size_t at = 0; at < codes.size(); at += 4) {
    const std::string_view code = std::string_view(codes).substr(at, 4);
    const std::optional<std::uint64_t> twelfths = number_of(code);
    pins::set_voltage(outputs_, first_pin + static_cast<int>(at / 4),
                      twelfths         ? static_cast<std::int16_t>(*twelfths * pins::twelfth)
                      : code == "zzzz" ? abi::pin_floating
                                       : abi::pin_undefined);
  }
}

void PinReader::read_switches(const Bits& lanes) {
  std::vector<pins::Switch> switches(lanes.size() / lane_width);
  pins::Bits undefined = 0;
  for (size_t at = 0; at < switches.size(); ++at) {
    const auto [ones, unknown] = lane_of(lanes, at);
    switches[at] = {ones, static_cast<std::int16_t>(ones >> pins::pin_count)};
    undefined |= unknown | (unknown >> pins::pin_count != 0 ? ones : 0);
  }
  pins::decode_switches(switches, start_.pins, outputs_);
  set_undefined(undefined);
}

void PinReader::read_volts(const Bits& lanes) {
  size_t lane = 0;
  pins::for_each_pin(start_.pins, [&](int pin) {
    const auto [ones, unknown] = lane_of(lanes, lane++);
    pins::set_voltage(
        outputs_, pin,
        unknown != 0 ? abi::pin_undefined
                     : pins::from_volts(std::bit_cast<double>(ones), start_.settings.drive_volts));
  });
}

// Until a window has ended, a pin counts as what it is at first.
void PinReader::read_averaged(const Bits& lane, std::int64_t now) {
  const auto [ones, unknown] = lane_of(lane, 0);
  unknown_in_window_ |= unknown_ = unknown;
  if (averager_) return averager_->set(std::min(now, window_end()), ones);
  averager_.emplace(now, window_, ones);
  pins::for_each_pin(start_.pins, [&, high = ones](int pin) {
    pins::set_voltage(outputs_, pin, (high >> pin & 1) != 0 ? abi::full_voltage : std::int16_t{});
  });
  set_undefined(unknown);
}

std::int64_t PinReader::window_end() const {
  return averager_ ? averager_->window_end() : std::numeric_limits<std::int64_t>::max();
}

void PinReader::close_window() {
  if (!averager_) return;
  averager_->close(start_.pins, means_);
  means_.pulls = outputs_.pulls;
  outputs_ = means_;
  set_undefined(std::exchange(unknown_in_window_, unknown_));
}

void PinReader::set_undefined(pins::Bits pins) {
  pins::for_each_pin(pins & start_.pins,
                     [this](int pin) { pins::set_voltage(outputs_, pin, abi::pin_undefined); });
}

bool has_pulse(const abi::Outputs& before, const abi::Outputs& middle, const abi::Outputs& after) {
  for (int pin = 0; pin < pins::pin_count; ++pin) {
    const std::int16_t voltage = middle.voltages[pin];
    if (voltage != before.voltages[pin] && voltage != after.voltages[pin]) return true;
  }
  return ((before.pulls ^ middle.pulls) & (middle.pulls ^ after.pulls)) != 0;
}

bool differ(const abi::Outputs& one, const abi::Outputs& other) {
  return one.pulls != other.pulls || !std::ranges::equal(one.voltages, other.voltages);
}

Probed read_probes(Shell& shell) {
  constexpr std::uint64_t largest = 255;
  const Bits bits = shell.read(Output::Probes);
  Probed probed;
  for (size_t at = 0; at < sizeof probed.values.bytes; ++at) {
    const auto [ones, unknown] =
        masks_of(std::string_view(bits).substr(at * probe_width, probe_width));
    probed.values.bytes[at] = std::min(ones, largest);
    probed.undefined.bytes[at] = std::min(unknown, largest);
  }
  return probed;
}

}  // namespace bl55::vpi
