#pragma once

#include "debug/explain/decoder.hpp"
#include "debug/explain/preview.hpp"
#include "judge/board_knowledge.hpp"

namespace bl55 {

struct Millivolts {
  int count = 0;
};

/// A likely mistake in the firmware that sent the traffic.
struct Warning {
  Rule rule{};
  std::string text;
  Position position{};
};

/// Judges decoded traffic. List it after the decoder whose lines it is given.
class Advisor : public Listener {
 public:
  Advisor(const Vector& vector, std::optional<Millivolts> vlcd,
          std::function<void(const Warning&)> sink);

  /// Call with each line of the decoder.
  void take(const DecodedLine& line);
  [[nodiscard]] Preview preview(const Chip& chip, int device) const;

  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_step(const Board& board, const Step& step) override;
  void on_power_on(const Board& board) override;
  void on_edge(const Board& board) override;
  void on_end(const Board& board) override;

 private:
  /// A state that firmware may pass through, but should not stay in for a frame.
  struct Lasting {
    std::optional<Time> since;
    Warning warning;
  };
  struct Watch {
    Ram written{};
    bool low_power = false;  ///< Before the byte on the wire.
    Lasting shows_unwritten{};
    Lasting lacks_clock{};
  };

  void check_address(const Board& board, const DecodedLine& line);
  void check_speed(const Chip& chip, const Watch& watch);
  void check_contrast(int evr);
  void check_state(const Board& board, int device);
  void track(Lasting& lasting, const Board& board, Rule rule, std::string text) const;
  /// Reports what has lasted a frame, or with `for_good`, whatever holds now.
  void report_lasting(const Board& board, bool for_good);
  void warn(Rule rule, std::string text) const { sink_({rule, std::move(text), position_}); }

  std::optional<Millivolts> vlcd_;
  std::function<void(const Warning&)> sink_;
  BoardKnowledge knowledge_;
  std::vector<Watch> watches_;
  std::vector<DecodedLine> lines_;  ///< Of the edge that the decoder has just seen.
  std::optional<Warning> misaddressed_;
  Frequency speed_;
  Position position_{};
  bool addressed_ = false;
};

}  // namespace bl55
