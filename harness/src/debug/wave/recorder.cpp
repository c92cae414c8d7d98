#include "debug/wave/recorder.hpp"

#include <algorithm>

#include "debug/diagnosis/replay.hpp"
#include "run/rig/rig.hpp"

namespace bl55::wave {
namespace {

using namespace std::chrono_literals;
using Keep = Signals::Keep;

// Bytes as VCD. Around a failure, the two add up to well under 5 MB.
constexpr std::int64_t panel_budget = 1'000'000;
constexpr std::int64_t internals_budget = 3'000'000;
constexpr int passing_factor = 4;

// The window before a failure: some ten frames in real pacing.
constexpr Time window_time = 150ms;
// The same in fast pacing. The internals never fit for longer, so they are not dumped earlier.
constexpr std::int64_t internal_clocks = 60'000;
constexpr Time internal_time = 5ms;
constexpr std::int64_t clocks_after = 64;

Signals signals_for(bool failure, std::int64_t budget) {
  return failure ? Signals(Keep::Latest, budget) : Signals(Keep::Earliest, passing_factor * budget);
}

}  // namespace

Recorder::Recorder(const Vector& vector, const Setup& setup, int device,
                   std::optional<Ending> ending)
    : setup_(setup),
      part_(*vector.devices.at(device).part),
      device_(device),
      fast_(pacing_of(vector, setup) == Pacing::Fast),
      ending_(ending),
      panel_signals_(signals_for(ending.has_value(), panel_budget)),
      internal_signals_(signals_for(ending.has_value(), internals_budget)),
      reader_(internal_signals_,
              [this](std::int64_t time) { return timed_ ? time : stamp_of(time); }),
      decoder_([this](const DecodedLine& line) {
        if (!panel_ || !in_window()) return;
        // A byte is known only at its end, and is shown from its start.
        const bool is_condition =
            line.kind == DecodedLine::Kind::Start || line.kind == DecodedLine::Kind::Stop;
        decoded_at_ = std::max(decoded_at_, is_condition ? now() : token_start_);
        panel_->show_decoded(decoded_at_, wire_text(line) + " " + line.meaning);
      }),
      readings_{.model = Chip(vector.devices[device])},
      view_{.part = &part_} {}

void Recorder::on_instances(std::span<Instance* const> instances) {
  const bool theirs = setup_.clone && setup_.clone->traits().part == &part_;
  clone_ = theirs ? setup_.clone : own_clone(part_, setup_.own_build);
  timed_ = clone_->traits().timed;
  if (timed_ || clone_->traits().clock.period() < 10ns) unit_ = Time(1);
  instances[device_]->trace(this);
}

void Recorder::on_power_on(const Board& board) {
  if (!panel_) panel_.emplace(panel_signals_, part_, clone_ ? &clone_->traits() : nullptr);
  readings_.master = {};
  if (timed_) {
    clone_origin_ = board.now() + in_resets_;
    in_resets_ += reset_time(clone_->traits());
  }
  decoder_.on_power_on(board);
  follow(board);
}

void Recorder::on_step(const Board& board, const Step& step) {
  decoder_.on_step(board, step);
  ++readings_.step;
  readings_.line = step.position.line;
  follow(board);
  token_start_ = now();
}

void Recorder::on_stride(const Board& board, const Stride& stride) {
  if (!clone_) return follow(board);
  take_pending();
  pending_ = board.chip(device_);
  time_ = board.now();
  const Stride::Clocks& clocks = stride.devices[device_];
  const bool counted = fast_ && setup_.comparison == Comparison::Exact;
  ticks_to_pending_ = counted ? clocks.main.count + clocks.external.count : never;
}

void Recorder::on_wire(const Board& board, BusLines master) {
  readings_.master = master;
  follow(board);
}

void Recorder::on_edge(const Board& board) {
  follow(board);
  decoder_.on_edge(board);
}

void Recorder::on_token(const Board& board, const Token& /*token*/, Reply /*reply*/) {
  follow(board);
  token_start_ = now();
}

void Recorder::on_outputs(int device, Time time, std::int64_t /*clock*/, const Pins& pins,
                          std::uint32_t pulls) {
  pulls_[device] = pulls;
  if (device != device_) return show(timed_ ? (time + in_resets_) / unit_ : now());
  readings_.pins = pins;
  readings_.pulls = pulls;
  show(timed_ ? (time + in_resets_) / unit_ : stamp_of(std::max<std::int64_t>(2 * clock_ - 1, 0)));
}

void Recorder::on_probes(int device, const State& /*expected*/, const State& actual) {
  if (device != device_) return;
  readings_.probed = actual;
  show(now());
}

void Recorder::on_last_clock(const Rig& rig, const std::optional<Finding>& finding) {
  const Rig::Unit& unit = rig[device_];
  mark(finding);
  pending_.reset();
  try {
    const bool goes_on = finding && finding->kind != Finding::Kind::Fault && !timed_;
    for (std::int64_t left = goes_on ? clocks_after : 0; left > 0;) {
      left -= unit.instance->run(unit.inputs, {.clocks = left});
      Pins pins{.coms = unit.outputs->coms};
      std::ranges::copy(unit.outputs->segs, pins.segs.begin());
      on_outputs(device_, {}, clock_, pins, unit.outputs->pulls);
    }
  } catch (const CloneFault&) {
    // The wave just ends sooner.
  }
  unit.instance->trace(nullptr);
}

Wave Recorder::finish(const std::optional<Finding>& finding) {
  if (!panel_) panel_.emplace(panel_signals_, part_, nullptr);
  if (!clone_) mark(finding);
  Wave wave{.exponent = unit_ == Time(1) ? -12 : -9};
  wave.end = std::min(now() + (clone_ ? stamp_of(2) : Time(10us) / unit_), full_at() - 1);
  // GTKWave opens at the start unless a whole window fits before the end.
  if (finding) wave.end += view_.span;
  wave.absorb(panel_signals_);
  wave.absorb(internal_signals_);
  return wave;
}

std::int64_t Recorder::on_clock(bool tick, bool external_tick) {
  ticks_to_pending_ -= (tick ? 1 : 0) + (external_tick ? 1 : 0);
  if (pending_ && ticks_to_pending_ <= 0) take_pending();
  const bool dumps = ending_ ? clock_ >= ending_->clock - internal_clocks : !is_cut_short();
  const std::int64_t clock = clock_++;
  return dumps ? 2 * clock : -1;
}

std::int64_t Recorder::on_instant(std::int64_t picoseconds) {
  const Time time = clone_origin_ + Time(picoseconds);
  const Time window = clone_->traits().has_oscillator ? window_time : internal_time;
  if (ending_ ? time - in_resets_ < ending_->time - window : is_cut_short()) return -1;
  // The trace has one set of values for each time.
  return dumped_at_ = std::max(dumped_at_ + 1, time / unit_);
}

void Recorder::on_text(const char* text, std::int64_t size) {
  reader_.read({text, static_cast<size_t>(size)});
}

void Recorder::follow(const Board& board) {
  pending_.reset();
  readings_.model = board.chip(device_);
  time_ = board.now();
  if (!clone_) readings_.wire = board.wire();
  show(now());
}

void Recorder::take_pending() {
  if (!pending_) return;
  readings_.model = *pending_;
  pending_.reset();
  show(now());
}

void Recorder::show(Stamp time) {
  if (!panel_ || !in_window()) return;
  if (clone_) {
    std::uint32_t pulls = 0;
    for (const std::uint32_t each : pulls_) pulls |= each;
    readings_.wire = {readings_.master.scl && (pulls & abi::pulls_scl) == 0,
                      readings_.master.sda && (pulls & abi::pulls_sda) == 0};
  }
  shown_at_ = std::max(shown_at_, time);
  panel_->show(shown_at_, readings_);
}

void Recorder::mark(const std::optional<Finding>& finding) {
  ended_ = {clock_, time_};
  view_.finding = finding;
  view_.marker = timed_ && finding ? (finding->time + in_resets_) / unit_ : now();
  // Two frames for the glass, or else some four bytes.
  const bool frames = !finding || concerns_glass(*finding);
  const Ticks frame = frame_ticks(part_, readings_.model.registers());
  const Time real = frames ? 30ms : 400us;
  view_.span = clone_ && fast_ ? stamp_of(2 * (frames ? 2 * (frame + 300) : 2000)) : real / unit_;
  readings_.mismatch = finding.has_value();
  show(now());
}

bool Recorder::in_window() const {
  if (!ending_) return !is_cut_short();
  if (!clone_ || timed_) return time_ >= ending_->time - window_time;
  const std::int64_t clocks = fast_ ? 0 : window_time / clone_->traits().clock.period();
  return clock_ >= ending_->clock - std::max(clocks, internal_clocks);
}

Stamp Recorder::full_at() const {
  return std::min(panel_signals_.full_at(), internal_signals_.full_at());
}

Stamp Recorder::stamp_of(std::int64_t half_clocks) const {
  return half_clocks * clone_->traits().clock.period() / (2 * unit_);
}

Stamp Recorder::now() const {
  return clone_ && !timed_ ? stamp_of(2 * clock_) : (time_ + in_resets_) / unit_;
}

}  // namespace bl55::wave
