#pragma once

#include "bl55/model/bus.hpp"
#include "bl55/model/scan.hpp"

namespace bl55 {

/// One chip as a plain value, just after power-on. It has no notion of time: it takes clean bus
/// edges and ticks in the order they happen. InputFilter cleans edges, and Board supplies time and
/// the wires. Supply currents and analog settling are left out.
class Chip {
 public:
  Chip() = default;
  explicit Chip(const Device& device);

  /// The lines as the wire shows them, this chip's pull included. When both move, SDA is taken to
  /// move while SCL is low.
  BusEvent set_lines(BusLines lines);
  /// Ticks of the clock that counts: the external one when `external_clock` is set.
  void tick(SyncLine sync = SyncLine::High) { scan_.tick(state_, sync); }
  void advance(Ticks ticks) { scan_.advance(state_, ticks); }

  [[nodiscard]] const Device& device() const { return device_; }
  [[nodiscard]] const Part& part() const { return *device_.part; }
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const Registers& registers() const { return state_.registers; }
  [[nodiscard]] const Scan& scan() const { return scan_; }
  [[nodiscard]] const Pins& pins() const { return scan_.pins(); }
  [[nodiscard]] bool pulls_sda() const { return pulls_sda_; }
  /// In an ACK slot this is already the phase of the next byte.
  [[nodiscard]] Phase phase() const { return phase_; }
  /// The clocks of the current byte that have counted; 8 in its ACK slot.
  [[nodiscard]] int bits() const { return bits_; }

  bool operator==(const Chip&) const = default;

 private:
  BusEvent condition(BusEvent::Kind kind);
  BusEvent clock_fell();
  BusEvent byte_received();
  void next_byte();
  void execute(std::uint8_t byte);

  Device device_{};
  State state_{};
  Scan scan_;
  BusLines lines_{};
  Phase phase_ = Phase::Idle;
  std::uint8_t bits_ = 0;
  std::uint8_t byte_ = 0;
  bool sampled_ = false;
  bool sample_ = false;
  bool pulls_sda_ = false;
};

/// Whether this event ends the frame in progress at once (pcf.off, bu.start-stop).
[[nodiscard]] bool stops_scan(const Part& part, const BusEvent& event, const State& after);

}  // namespace bl55
