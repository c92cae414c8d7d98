#pragma once

#include "judge/expect/board_knowledge.hpp"

namespace bl55 {

/// Turns what the model does into expectations.
class Answers : public Listener {
 public:
  /// With `knowledge`, only what the B and R rules decide is expected. List that listener first.
  explicit Answers(const BoardKnowledge* knowledge) : knowledge_(knowledge) {}

  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_power_on(const Board&) override { scl_ = true; }
  void on_edge(const Board& board) override;
  void on_frames(const Board& board, std::span<const FrameRecord> frames) override;

  /// The token that has just ended, expecting its reply as well as what it expected before.
  [[nodiscard]] Token filled(Token token, Reply reply) const;
  /// A device's RAM and registers now, with the glass and drive of the latest `frames` step.
  [[nodiscard]] ExpectStep state(const Board& board, int device) const;

 private:
  [[nodiscard]] Glass known_pixels(const Board& board, int device, const Glass& lit) const;

  const BoardKnowledge* knowledge_;
  std::array<ExpectStep, max_devices> last_frame_{};
  unsigned known_bits_ = ~0U;  ///< Of SDA at each rise of SCL, the latest in bit 0.
  bool scl_ = true;
};

}  // namespace bl55
