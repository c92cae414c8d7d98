#pragma once

// Theory of operation
//
// The judge is given timed samples of one or more chips' pins, in order, and says which of the B
// and R rules they show to hold or to be broken. It drives nothing and runs nothing again, so a
// live simulation and a recording are the same to it. It knows time, and no clock.
//
// The bus. Each sample has the master's lines. The judge filters them as a chip's pads would, and
// plays them on a model of its own. Beside the model it keeps a Knowledge of each chip: which of
// the state the B and R rules decide. Wherever the model's pull on SDA is known, the chip's must
// be the same by the time that SCL rises (bus_check).
//
// The glass. From the model and the Knowledge follows a Picture: the waveform that the pins should
// have, and the pixels that it should light (expect/picture). The model's own scan is never used,
// because where a chip is in its frame is free. The scan is found in the COM pins instead: a phase
// lasts while the same ones are near the same rails (glass/phases). At the end of each phase, the
// pixels of the selected row are compared. When a COM pin's turn comes round again, a frame has
// passed, and its length and each pixel's RMS voltage and DC are compared (glass/window). So
// nothing rests on a pin touching a rail, or on all pins moving at once.
//
// Changes. A command that changes the picture gives the chip three frames to follow. A frame that
// fits counts at once, and one that does not is a finding only after those three. Data gives the
// same time to the pixels that it changes, and to no others (glass/glass_check).
//
// Clocks. A chip's oscillator may be anywhere in the datasheet's range. Unless the caller has
// measured it, the first steady frame does, and all later ones are held to that (glass/expected).
//
// Answers. A rule is broken if a finding names it. It holds if something that it decides has been
// compared, and agreed: each event leaves a mark in the state that it affects, and a comparison
// credits the marks that it has looked at (evidence/). Otherwise it is not shown.

#include <deque>

#include "bl55/model/input_filter.hpp"
#include "judge/bus_check.hpp"
#include "judge/evidence/evidence.hpp"
#include "judge/glass/display_check.hpp"

namespace bl55 {

class Judge {
 public:
  /// Hears of each result as it comes. It may throw to end the run.
  class Observer {
   public:
    virtual ~Observer() = default;
    /// The model has taken a clean edge of the bus.
    virtual void on_edge(Time, const Board&) {}
    virtual void on_finding(const Finding&) {}
    virtual void on_compared(const Compared&) {}
    virtual void on_calibrated(int /*device*/, const Calibration&) {}
  };

  enum class Answer : std::uint8_t { Held, Broken, NotShown };

  /// What the judge has yet to see of the present picture, so that a live run can wait for it.
  struct Needs {
    bool glass = false;
    bool blink = false;
    bool sync = false;
    Time glass_by{};  ///< By then the glass and SYNC have been accepted or rejected.
  };

  /// Call `power_on` or `lose_track` before the first sample.
  explicit Judge(JudgeOptions options, Observer* observer = nullptr);
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;

  void power_on(Time now);
  /// The chips may be in any state: a recording begins, or goes on after a gap.
  void lose_track(Time now);
  /// A sample whose time goes back is taken to come with the one before. A chip's answer to an edge
  /// must have a later time than the edge, if only by a picosecond.
  void take(const Sample& sample);
  /// Nothing has moved up to `time`.
  void reach(Time time);
  /// The bus will not move for a while, so its latest edge is no spike.
  void flush_bus();
  /// After the last sample.
  void finish();

  /// Compares a chip's RAM, if `has_ram`, and these of its registers, as far as they are known.
  void take_state(int device, const State& actual, bool has_ram, RegisterSet registers,
                  const State* undefined = nullptr);
  /// While the chips miss ticks on purpose, nothing is known of the glass.
  void set_stalling(bool stalling);
  /// The times of a chip's pins near now may be off by this much.
  void set_timing_error(int device, Time error);
  /// The glass is needed again, in frames that end no sooner than `end`.
  void await_glass(Time end);
  /// Counts frames that were asked for, on the chips whose waveform is unknown.
  void count_unknown_frames(std::int64_t frames);

  [[nodiscard]] Answer answer(Rule rule) const;
  /// The first for each broken rule.
  [[nodiscard]] std::span<const Finding> findings() const { return findings_; }
  [[nodiscard]] const Totals& totals() const { return totals_; }
  [[nodiscard]] Needs needs() const;
  [[nodiscard]] const Expected& expected(int device) const {
    return chips_[device].display.expected();
  }
  /// The model, on which no time passes.
  [[nodiscard]] const Board& board() const { return board_; }
  [[nodiscard]] const BoardKnowledge& knowledge() const { return knowledge_; }

 private:
  struct ChipChecks final : Reporter {
    ChipChecks(Judge& owner, int index)
        : judge(owner), device(index), display(owner.options_, index, *this) {}
    void reject(Finding finding) override;
    void accept(Compared compared) override;
    void calibrated(const Calibration& calibration) override;

    Judge& judge;
    int device;
    BusCheck bus{BusCheck::Choices::Free};
    DisplayCheck display;
    Pulls pulls{};
    std::optional<Voltages> pins;
    bool awaits_stop = false;
    int waived_pixels = 0;  ///< In the present picture.
  };

  /// It waits until every earlier edge of the bus has passed the filter.
  struct PullChange {
    Time time{};
    int device = 0;
    Pulls pulls{};
  };

  void restart(Time now, Time ready);
  void on_edge(Time time, BusLines master);
  void end_byte();
  void take_pulls(Time until);
  void check_bus(ChipChecks& chip, Time time);
  void update_picture(ChipChecks& chip, Time now, DisplayCheck::Cause cause);

  JudgeOptions options_;
  Observer* observer_;
  Board board_;
  BoardKnowledge knowledge_;
  std::optional<BoardKnowledge> without_waivers_;
  std::optional<Evidence> evidence_;
  InputFilter filter_;
  std::deque<ChipChecks> chips_;
  std::vector<PullChange> pull_changes_;
  std::vector<Finding> findings_;
  Totals totals_;
  Time now_{};
  Time ready_{};  ///< The end of the power-on reset.
  BusLines wires_{};
  bool outside_sync_ = false;
  bool stalling_ = false;
  // Of the byte on the bus.
  int clocks_ = 0;
  bool reply_known_ = true;
  bool reply_known_without_waivers_ = true;
};

/// How long after power-on the chips may ignore the bus (pcf.reset, bu.reset).
[[nodiscard]] Time promised_recovery(const Board& board);

}  // namespace bl55
