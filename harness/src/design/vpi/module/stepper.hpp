#pragma once

#include "design/shim/clocks.hpp"
#include "design/vpi/module/pin_reader.hpp"

namespace bl55::vpi {

/// Gives the design its clocks and inputs, as Instance::run, apply and advance describe.
///
/// It acts only at the start of an instant, when the design has done all that earlier ones held.
/// So it reads outputs a picosecond after they moved, and applies inputs a picosecond after the end
/// of the last span. That needs no knowledge of how a simulator orders the events of one instant.
class Stepper {
 public:
  /// When to call `resume`, or nothing if the request is done.
  using Wait = std::optional<std::int64_t>;

  Stepper(const Start& start, Shell& shell, PinReader& reader);

  /// `time` is the simulator's.
  [[nodiscard]] Wait begin(Kind kind, const Step& step, std::int64_t time);
  [[nodiscard]] Wait resume(std::int64_t time);

  [[nodiscard]] const Result& result() const { return result_; }
  /// Counts from 0, for a design that runs by clocks.
  [[nodiscard]] std::int64_t half_clock() const {
    return 2 * clocks_ + (value_of(Input::Clock) != 0 && in_clock_ ? 1 : 0);
  }

 private:
  /// One of the board's clocks. It reaches the design as a wave, as strobes, or both.
  struct BoardClock {
    Input wave_input;
    Input strobe_input;
    bool has_wave;
    bool has_strobe;
    shim::TickClock wave{};
    std::int64_t strobes_due = 0;
  };

  [[nodiscard]] std::uint32_t value_of(Input input) const {
    return values_[static_cast<size_t>(input)];
  }
  /// Each returns whether it changed anything.
  bool set(Input input, std::uint32_t value);
  bool show_inputs();

  Wait begin_clock(std::int64_t time);
  Wait resume_run(std::int64_t time);
  Wait resume_advance(std::int64_t time);
  [[nodiscard]] std::int64_t next_edge() const;
  void give_edges(std::int64_t edge);
  Wait finish(std::int64_t reached);

  Start start_;
  Shell& shell_;
  PinReader& reader_;
  std::array<std::uint32_t, input_rows.size()> values_{};
  Kind kind_ = Kind::Start;
  Step step_{};
  Result result_{};
  std::int64_t not_before_ = 0;

  std::int64_t half_period_;
  std::int64_t clocks_ = 0;
  bool in_clock_ = false;
  bool moved_ = false;  ///< In this clock.
  bool moved_while_low_ = false;

  shim::FreeClock clock_;
  std::array<BoardClock, 2> board_;
};

}  // namespace bl55::vpi
