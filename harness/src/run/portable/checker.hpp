#pragma once

#include "judge/judge.hpp"
#include "run/rig/monitors.hpp"
#include "run/source/source.hpp"

namespace bl55 {

/// The bus stays slow for this long after `low_power`: two such frames on the slowest oscillator.
inline constexpr Time oscillator_recovery = std::chrono::milliseconds(46);

/// `portable`: plays a vector on a source, and gives its samples to the judge. It keeps the master
/// within what the B and R rules promise, and waits for what the judge has yet to see.
class PortableChecker final : public Listener,
                              public Conductor,
                              private Source::Sink,
                              private Judge::Observer {
 public:
  PortableChecker(Rig& rig, const Vector& vector, const Setup& setup, Pacing pacing,
                  std::span<Monitor* const> monitors);

  void on_step(const Board& board, const Step& step) override;
  void on_power_on(const Board& board) override;
  void on_stride(const Board& board, const Stride& stride) override;
  void on_wire(const Board& board, BusLines master) override;
  void on_edge(const Board& board) override;
  void on_sync_pull(const Board& board) override;
  void on_token(const Board& board, const Token& token, Reply reply) override;
  void on_end(const Board& board) override;

  BusTiming timing(const Board& board, const BusTiming& asked) override;
  void on_waveform(const Board& board, const Master::Waveform& waveform,
                   std::span<const Edge> clean) override;
  bool stretches(const Board& board) override;
  Time frames(const Board& board, std::int64_t count) override;
  Time more_time(const Board& board) override;
  Time settling_time(const Board& board) override;
  void settled(const Board& board) override;
  Time recovery(const Board& board) override { return promised_recovery(board); }

  [[nodiscard]] const Totals& totals() const { return judge_.totals(); }
  /// Why no pixel was compared, if frames were asked for. Otherwise empty.
  [[nodiscard]] std::string why_no_pixel() const;

 private:
  void on_sample(const Sample& sample) override;
  void on_timing_error(int device, Time error) override;
  void on_finding(const Finding& finding) override;
  void on_compared(const Compared& compared) override;
  void on_calibrated(int device, const Calibration& calibration) override;

  void follow_power_mode(const Board& board);
  [[nodiscard]] bool probes_can_be_read(const Board& board) const;

  const Rig& rig_;
  const Vector& vector_;
  Monitors monitors_;
  RuleSet unpromised_;  ///< Rules that the master does not put to the test.
  Pacing pacing_;
  bool awaits_sync_;
  Judge judge_;
  std::unique_ptr<Source> source_;
  std::array<std::optional<std::pair<Pins, std::uint32_t>>, max_devices> shown_{};
  Time slow_until_{};
  Time frames_end_{};  ///< Of the `frames` step, as the vector gives it.
  std::optional<Time> stretch_began_;
  std::string_view unknown_because_;
};

}  // namespace bl55
