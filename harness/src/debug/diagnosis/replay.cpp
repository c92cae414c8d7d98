#include "debug/diagnosis/replay.hpp"

#include <algorithm>

#include "debug/diagnosis/run_on.hpp"

namespace bl55 {
namespace {

using Signal = Finding::Signal;

class Recorder : public Monitor {
 public:
  Recorder(const Part& part, const Setup& setup, int device, size_t most_frames)
      : setup_(setup),
        replay_{.part = &part, .device = device, .history = BusHistory(device)},
        frames_(part, most_frames),
        decoder_([this](const DecodedLine& line) { replay_.history.add(line); }),
        knowledge_(waived_rules(setup)) {}

  void on_instances(std::span<Instance* const> instances) override {
    const Part& part = *replay_.part;
    const bool theirs = setup_.clone && setup_.clone->traits().part == &part;
    const auto clone = theirs ? setup_.clone : own_clone(part, setup_.own_build);
    replay_.state.probes_ram = clone->traits().probes_ram;
    replay_.state.probed_registers = clone->traits().probed_registers;
    replay_.has_clone = true;
    replay_.portable = setup_.comparison == Comparison::Portable;
    instance_ = instances[replay_.device];
  }

  void on_power_on(const Board& board) override {
    frames_.end_frame(board.now(), compared_, picture_);
    decoder_.on_power_on(board);
    knowledge_.on_power_on(board);
    replay_.history.power_on();
    follow(board);
    note_state(replay_.chip.state(), replay_.chip.state());
    compared_ = replay_.state;
    update_picture(board);
  }

  void on_step(const Board& board, const Step& step) override {
    decoder_.on_step(board, step);
    expect_ = std::get_if<ExpectStep>(&step.action);
  }

  void on_stride(const Board& board, const Stride& /*stride*/) override { follow(board); }

  void on_edge(const Board& board) override {
    decoder_.on_edge(board);
    knowledge_.on_edge(board);
    follow(board);
  }

  // `portable` reads the probes only after a whole step, which would not single out the byte.
  void on_token(const Board& board, const Token& /*token*/, Reply /*reply*/) override {
    const State& expected = replay_.chip.state();
    const bool probed = replay_.state.probes_ram || !replay_.state.probed_registers.empty();
    try {
      note_state(expected, probed ? instance_->probe() : expected);
    } catch (const CloneFault&) {
      return;  // The comparison reports it, if it reads the probes too.
    }
    if (!probed) compared_ = replay_.state;
    replay_.history.compare(replay_.state);
    update_picture(board);
  }

  void on_probes(int device, const State& expected, const State& actual) override {
    if (device != replay_.device) return;
    note_state(expected, actual);
    compared_ = replay_.state;
    replay_.history.compare(replay_.state);
  }

  void on_frames(const Board& /*board*/, std::span<const FrameRecord> records) override {
    replay_.expect_glass = records[replay_.device].glass;
  }

  void on_outputs(int device, Time time, std::int64_t /*clock*/, const Pins& pins,
                  std::uint32_t /*pulls*/) override {
    if (device == replay_.device) frames_.add_clone(time, pins);
  }

  void on_last_clock(const Rig& rig, const std::optional<Finding>& finding) override {
    if (!finding || finding->kind != Finding::Kind::Mismatch || rig[replay_.device].traits->timed)
      return;
    const auto model_moved = [&](Time now, const Chip& chip) {
      record_model(now, chip, replay_.state);
    };
    const auto clone_moved = [&](Time now, const Pins& pins) { frames_.add_clone(now, pins); };
    now_ = run_on(rig[replay_.device], {replay_.chip, now_, tick_period_}, finding->time,
                  model_moved, clone_moved);
  }

  Replay finish(Outcome outcome) && {
    const std::optional<Finding>& finding = outcome.finding;
    frames_.end_frame(now_, finding ? replay_.state : compared_, picture_);
    replay_.frames =
        frames_.frames(finding ? std::optional(finding->time) : std::nullopt, replay_.portable);
    replay_.frames_seen = frames_.frames_seen();
    for (size_t index = 0; index < replay_.frames.size(); ++index) {
      if (!finding || replay_.frames[index].start <= finding->time) replay_.failing_frame = index;
    }
    if (finding && !replay_.frames.empty()) mark(*finding, replay_.frames[replay_.failing_frame]);
    if (finding && finding->kind == Finding::Kind::Expectation && expect_ != nullptr) {
      replay_.expect = *expect_;
    }
    replay_.outcome = std::move(outcome);
    return std::move(replay_);
  }

 private:
  void follow(const Board& board) {
    replay_.chip = board.chip(replay_.device);
    now_ = board.now();
    const TickRun coming = board.coming_ticks(replay_.device);
    tick_period_ = coming.count > 0 ? coming.period : Time{};
    record_model(now_, replay_.chip, compared_);
  }

  void record_model(Time now, const Chip& chip, const Snapshot& state) {
    if (frames_.frame_ends(chip.scan())) frames_.end_frame(now, state, picture_);
    frames_.add_model(now, chip);
  }

  void note_state(const State& expected, const State& actual) {
    Snapshot& state = replay_.state;
    const Knowledge& knowledge = knowledge_[replay_.device];
    state.expected = expected;
    state.actual = actual;
    state.known_ram = replay_.portable ? knowledge.ram() : full_ram(*replay_.part);
    state.known_registers = replay_.portable ? knowledge.registers() : registers_of(*replay_.part);
  }

  void update_picture(const Board& board) {
    if (replay_.portable) picture_ = picture_of(board, knowledge_, replay_.device);
  }

  // Whatever the recorder made of the frame, it must agree with the finding.
  void mark(const Finding& finding, Frame& frame) const {
    frame.state = replay_.state;
    if (finding.kind != Finding::Kind::Mismatch || finding.signal != Signal::Pixel) return;
    const Columns pixel = column_bit(finding.index);
    Columns& actual = frame.actual_glass[finding.row];
    actual = (actual & ~pixel) | (~frame.expected_glass[finding.row] & pixel);
    frame.settled = true;
  }

  const Setup& setup_;
  Replay replay_;
  FrameRecorder frames_;
  Decoder decoder_;
  BoardKnowledge knowledge_;
  Snapshot compared_{};  ///< Unlike `replay_.state`, taken once the clone had time to settle.
  Picture picture_{};
  Instance* instance_ = nullptr;
  const ExpectStep* expect_ = nullptr;
  Time now_{};
  Time tick_period_{};
};

}  // namespace

Replay replay(const Vector& vector, const Setup& setup, int device, size_t most_frames) {
  Recorder recorder(*vector.devices.at(device).part, setup, device, most_frames);
  const std::array<Monitor*, 1> monitors{&recorder};
  Outcome outcome = run_vector(vector, setup, monitors);
  return std::move(recorder).finish(std::move(outcome));
}

bool concerns_glass(const Finding& finding) {
  using enum Finding::Signal;
  return EnumSet<Signal>{Com, Seg, Pixel, Rms, Dc, Inversion, FrameRate, BlinkPeriod}.contains(
      finding.signal);
}

}  // namespace bl55
