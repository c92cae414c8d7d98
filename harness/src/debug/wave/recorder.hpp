#pragma once

#include "bl55/lockstep/lockstep.hpp"
#include "debug/explain/decoder.hpp"
#include "debug/wave/formats.hpp"
#include "debug/wave/internals.hpp"
#include "debug/wave/panel.hpp"

namespace bl55::wave {

/// Where a run ends, as an earlier one found.
struct Ending {
  std::int64_t clock = 0;
  Time time{};
};

/// Records one device's wave. Its time is the clone's clocks, if the clone runs by clocks.
class Recorder : public Monitor, abi::Tracer {
 public:
  /// With an `ending` it keeps the stretch before that; without, as much as fits from the start.
  Recorder(const Vector& vector, const Setup& setup, int device, std::optional<Ending> ending);

  void on_instances(std::span<Instance* const> instances) override;
  void on_step(const Board& board, const Step& step) override;
  void on_power_on(const Board& board) override;
  void on_stride(const Board& board, const Stride& stride) override;
  void on_wire(const Board& board, BusLines master) override;
  void on_edge(const Board& board) override;
  void on_token(const Board& board, const Token& token, Reply reply) override;
  void on_outputs(int device, Time time, std::int64_t clock, const Pins& pins,
                  std::uint32_t pulls) override;
  void on_probes(int device, const State& expected, const State& actual) override;
  void on_last_clock(const Rig& rig, const std::optional<Finding>& finding) override;

  /// Call it once, after the run.
  [[nodiscard]] Wave finish(const std::optional<Finding>& finding);
  [[nodiscard]] const View& view() const { return view_; }
  [[nodiscard]] const Ending& ending() const { return ended_; }
  [[nodiscard]] bool has_clone() const { return clone_ != nullptr; }
  /// Whether the run went on after the wave was full.
  [[nodiscard]] bool is_cut_short() const { return full_at() != INT64_MAX; }

 private:
  std::int64_t on_clock(bool tick, bool external_tick) override;
  std::int64_t on_instant(std::int64_t picoseconds) override;
  void on_text(const char* text, std::int64_t size) override;

  void follow(const Board& board);
  void take_pending();
  void show(Stamp time);
  void mark(const std::optional<Finding>& finding);
  [[nodiscard]] bool in_window() const;
  [[nodiscard]] Stamp full_at() const;
  [[nodiscard]] Stamp stamp_of(std::int64_t half_clocks) const;
  [[nodiscard]] Stamp now() const;

  const Setup& setup_;
  const Part& part_;
  int device_;
  bool fast_;
  bool timed_ = false;
  std::optional<Ending> ending_;
  Signals panel_signals_;
  Signals internal_signals_;
  InternalsReader reader_;
  Decoder decoder_;
  std::optional<Panel> panel_;
  std::shared_ptr<const Clone> clone_;
  Time unit_ = std::chrono::nanoseconds(1);

  Readings readings_;
  std::array<std::uint32_t, max_devices> pulls_{};
  /// The model takes a whole stride at once, and is shown when the clone has had those ticks too.
  std::optional<Chip> pending_;
  Ticks ticks_to_pending_ = 0;
  std::int64_t clock_ = 0;
  Time time_{};
  Time in_resets_{};     ///< A `timed` clone takes time for its resets, and the model none.
  Time clone_origin_{};  ///< Its latest power-up.
  Stamp dumped_at_ = -1;
  Stamp token_start_ = 0;
  Stamp decoded_at_ = 0;
  Stamp shown_at_ = 0;
  View view_;
  Ending ended_;
};

}  // namespace bl55::wave
