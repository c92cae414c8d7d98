#include "bl55/play/player.hpp"

#include "bl55/model/input_filter.hpp"
#include "stimulus/play/expectations.hpp"
#include "stimulus/play/timeline.hpp"
#include "stimulus/vector/step_stream.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;

class Player {
 public:
  Player(const Vector& vector, const PlayOptions& options)
      : vector_(vector),
        listeners_(options.listeners),
        conductor_(options.conductor),
        checks_(options.check_expectations && options.conductor == nullptr),
        board_(vector.devices, vector.external_clock),
        timeline_(board_, listeners_) {
    timing_.apply(vector.bus);
  }

  PlayResult run() {
    try {
      try {
        perform(ResetStep{});
        for_each_top_step(vector_, [this](const Step& step) { perform(std::span(&step, 1)); });
      } catch (const Failure& failure) {
        // A clone that has yet to show its own disagreement gets the time to.
        if (failure.finding.kind == Finding::Kind::Expectation) tell(&Listener::on_end);
        throw;
      }
      tell(&Listener::on_end);
    } catch (Failure& failure) {
      result_.finding = placed(std::move(failure.finding));
    }
    result_.time = board_.now();
    return result_;
  }

 private:
  template <class Method, class... Arguments>
  void tell(Method method, const Arguments&... arguments) {
    for (Listener* listener : listeners_) (listener->*method)(board_, arguments...);
  }

  [[nodiscard]] Finding placed(Finding finding) const {
    if (finding.position.line == 0) finding.position = position_;
    if (finding.time == Time{}) finding.time = board_.now();
    finding.step = steps_played_;
    const Scan& scan = board_.chip(finding.device).scan();
    finding.frame = scan.running() ? scan.frame_number() : -1;
    finding.half_slot = scan.half_slot();
    return finding;
  }

  void perform(std::span<const Step> steps) {
    for (const Step& step : steps) {
      position_ = step.position;
      ++steps_played_;
      tell(&Listener::on_step, step);
      std::visit([this](const auto& action) { perform(action); }, step.action);
    }
  }

  void perform(const RepeatStep& repeat) {
    for (std::int64_t turn = 0; turn < repeat.times; ++turn) perform(repeat.steps);
  }

  void perform(const ResetStep& /*step*/) {
    board_.power_on();
    master_ = {};
    filter_ = {};
    tell(&Listener::on_power_on);
    wait(conductor_ != nullptr ? conductor_->recovery(board_) : quiet_after_power_on);
  }

  void perform(const WaitStep& step) { wait(step.time); }
  void perform(const TimingStep& step) { timing_.apply(step); }
  void perform(const SpikesStep& step) { timing_.spikes = step; }

  void perform(const FramesStep& step) {
    if (conductor_ != nullptr) {
      wait(conductor_->frames(board_, step.count));
      for (Time more; (more = conductor_->more_time(board_)) > Time{};) wait(more);
      return;
    }
    timeline_.run_frames(step.count);
    tell(&Listener::on_frames, timeline_.last_frame());
  }

  void perform(const ExpectStep& step) {
    if (!checks_) return;
    result_.expectations +=
        check_expect(step, board_.chip(step.device), timeline_.last_frame()[step.device]);
  }

  // The edges lie midway between ticks, where no chip's sampling can race them.
  void perform(const SyncPulseStep& /*step*/) {
    int device = 0;
    while (device + 1 < board_.size() && !board_.chip(device).part().cascadable) ++device;
    const auto to_next_midpoint = [&] {
      const TickRun coming = board_.coming_ticks(device);
      const Time midpoint = coming.first - coming.period / 2;
      if (midpoint > board_.now()) return timeline_.run_until(midpoint);
      timeline_.run_until(coming.first);
      wait(board_.coming_ticks(device).period / 2);
    };
    const auto pull = [&](bool pulled) {
      board_.pull_sync(pulled);
      tell(&Listener::on_sync_pull);
    };
    to_next_midpoint();
    pull(true);
    // A clone's own oscillator may be slower than ours, and must not miss the pulse.
    for (int ticks = conductor_ != nullptr ? 3 : 1; ticks > 0; --ticks) {
      timeline_.run_until(board_.coming_ticks(device).first);
      to_next_midpoint();
    }
    pull(false);
  }

  void perform(const StallStep& step) {
    const TickRun coming = board_.coming_ticks(step.device);
    if (coming.count == 0 || step.ticks == 0) return;
    board_.stall(step.device, true);
    timeline_.run_until(coming.at(step.ticks - 1));
    board_.stall(step.device, false);
  }

  void perform(const BusStep& step) {
    const std::vector<Token>& tokens = step.tokens;
    for (size_t index = 0; index < tokens.size(); ++index) {
      const Reply reply =
          send(tokens[index], index + 1 < tokens.size() ? &tokens[index + 1] : nullptr);
      tell(&Listener::on_token, tokens[index], reply);
      if (checks_) result_.expectations += check_reply(tokens[index], reply);
    }
    if (conductor_ == nullptr) return;
    wait(conductor_->settling_time(board_));
    conductor_->settled(board_);
  }

  Reply send(const Token& token, const Token* next) {
    const Master::Waveform& waveform = master_.send(
        token, next, conductor_ != nullptr ? conductor_->timing(board_, timing_) : timing_);
    const std::vector<Edge>& edges = waveform.edges;
    filter_edges(waveform);
    if (conductor_ != nullptr) conductor_->on_waveform(board_, waveform, clean_edges_);

    Time start = board_.now();
    unsigned sampled = 0;
    auto clean = clean_edges_.begin();
    for (auto edge = edges.begin(); edge != edges.end(); ++edge) {
      timeline_.run_until(start + edge->at);
      if (conductor_ != nullptr && edge->lines.scl && !board_.master().scl) {
        while (conductor_->stretches(board_)) wait(5us);
        start = board_.now() - edge->at;
      }
      tell(&Listener::on_wire, edge->lines);
      if (edge + 1 != edges.end() && edge[1].at == edge->at) continue;
      for (; clean != clean_edges_.end() && clean->at <= edge->at; ++clean) {
        const bool rises = clean->lines.scl && !board_.master().scl;
        board_.set_master(clean->lines);
        if (rises) sampled = sampled << 1 | (board_.wire().sda ? 1 : 0);
        tell(&Listener::on_edge);
      }
    }
    timeline_.run_until(start + waveform.length);
    if (token.kind == Token::Kind::Start || token.kind == Token::Kind::Stop) return {};
    if (token.kind == Token::Kind::Bits) return {.byte = static_cast<std::uint8_t>(sampled)};
    return {static_cast<std::uint8_t>(sampled >> 1), (sampled & 1) == 0};
  }

  // A token ends on a real edge or a pause, so the filter can be run ahead over all of it.
  void filter_edges(const Master::Waveform& waveform) {
    clean_edges_.clear();
    const Time start = board_.now();
    const auto keep = [&](Time time, BusLines lines) {
      clean_edges_.push_back({time - start, lines});
    };
    for (const Edge& edge : waveform.edges) filter_.push(start + edge.at, edge.lines, keep);
    filter_.flush(keep);
  }

  void wait(Time time) { timeline_.run_until(board_.now() + time); }

  const Vector& vector_;
  std::span<Listener* const> listeners_;
  Conductor* conductor_;
  bool checks_;
  Board board_;
  Timeline timeline_;
  Master master_;
  InputFilter filter_;
  std::vector<Edge> clean_edges_;
  BusTiming timing_;
  Position position_{};
  std::int64_t steps_played_ = 0;
  PlayResult result_;
};

}  // namespace

PlayResult play(const Vector& vector, const PlayOptions& options) {
  return Player(vector, options).run();
}

bool needs_real_pacing(const Vector& vector) {
  bool needed = vector.asks_real_pacing || vector.bus.hold || vector.bus.setup || vector.bus.high;
  for_each_step(vector.steps, [&](const Step& step) {
    const auto* timing = std::get_if<TimingStep>(&step.action);
    const auto* spikes = std::get_if<SpikesStep>(&step.action);
    needed |= timing != nullptr && (timing->hold || timing->setup || timing->high);
    needed |= spikes != nullptr && (spikes->scl || spikes->sda);
  });
  return needed;
}

}  // namespace bl55
