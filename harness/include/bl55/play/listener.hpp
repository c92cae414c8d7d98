#pragma once

#include "bl55/vector/vector.hpp"

namespace bl55 {

/// What the master saw on the model's bus during a token.
struct Reply {
  std::uint8_t byte = 0;
  bool acknowledged = false;
};

/// One device's pins over the last frame of a `frames` step.
struct FrameRecord {
  std::vector<Pins> half_slots;  ///< At each half-slot of the first device.
  Glass glass{};
};

/// Follows a vector as it plays. Each call comes once the model has taken what it reports, and the
/// board says what time it is. A listener ends the run by throwing.
class Listener {
 public:
  virtual ~Listener() = default;

  /// False lets the player skip idle frames, and then `on_stride` does not see them.
  [[nodiscard]] virtual bool needs_every_stride() const { return true; }

  /// Before each step, in every turn of a repeat.
  virtual void on_step(const Board&, const Step&) {}
  virtual void on_power_on(const Board&) {}
  /// Time has passed.
  virtual void on_stride(const Board&, const Stride&) {}
  /// The master moved a real wire, perhaps for a spike. If the chips' filters let the change
  /// through, `on_edge` follows: at once, or after SCL has fallen for SDA that moved early.
  virtual void on_wire(const Board&, BusLines /*master*/) {}
  /// The chips took a clean edge: see Board::master, Board::wire and Board::event.
  virtual void on_edge(const Board&) {}
  /// Board::sync_pulled changed.
  virtual void on_sync_pull(const Board&) {}
  virtual void on_token(const Board&, const Token&, Reply) {}
  /// After a `frames` step, with one record per device.
  virtual void on_frames(const Board&, std::span<const FrameRecord>) {}
  /// After the last step, or before a failed expectation is reported.
  virtual void on_end(const Board&) {}
};

}  // namespace bl55
