#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/yaml/node.hpp"
#include "bl55/vector/reader.hpp"
#include "bl55/vector/writer.hpp"
#include "debug/golden/answers.hpp"
#include "debug/golden/golden.hpp"
#include "stimulus/vector/limits.hpp"

namespace bl55 {
namespace {

[[noreturn]] void refuse_size(const Vector& vector, Position position) {
  throw InputError(
      vector.file, position,
      fmt::format(
          "the golden vector would be over the limit of {} values, {} bus tokens or {} MiB; "
          "use fewer frames or turns",
          yaml::max_values, max_tokens, yaml::max_file_size >> 20));
}

/// What the step checks: no positions, and nothing that is all `x`.
ExpectStep essence(ExpectStep step) {
  std::erase_if(step.ram, [](const auto& column) { return column.rows.mask == 0; });
  std::erase_if(step.glass, [](const auto& row) { return row.mask == 0; });
  for (auto& item : step.ram) item.position = {};
  for (auto& item : step.registers) item.position = {};
  for (auto& item : step.glass) item.position = {};
  for (auto& item : step.drive) item.position = {};
  return step;
}

/// A lower bound on what steps take in a file.
struct Weight {
  std::int64_t values = 0;
  std::int64_t tokens = 0;

  void add(const Step& step, int sign) {
    values += sign * 3;
    if (const auto* bus = std::get_if<BusStep>(&step.action))
      tokens += sign * std::ssize(bus->tokens);
    if (const auto* expect = std::get_if<ExpectStep>(&step.action)) {
      values += sign * 2 *
                (std::ssize(expect->registers) + expect->any_registers.size() +
                 std::ssize(expect->glass) + std::ssize(expect->drive));
    }
  }
};

/// Writes the steps down again as they play. Turns of a repeat that follow each other with the same
/// answers stay a repeat.
class Transcript : public Listener {
 public:
  Transcript(const Vector& vector, const Answers& answers) : vector_(vector), answers_(answers) {}

  [[nodiscard]] bool needs_every_stride() const override { return false; }

  void on_step(const Board& board, const Step& step) override {
    close_turns();
    position_ = step.position;
    ++levels_.back().played;
    if (const auto* repeat = std::get_if<RepeatStep>(&step.action)) {
      levels_.push_back({.repeat = repeat});
    } else if (const auto* expect = std::get_if<ExpectStep>(&step.action)) {
      // One that we wrote earlier gets back the `x` that the reader dropped.
      const ExpectStep own = essence(*expect);
      const ExpectStep whole = answers_.state(board, own.device);
      add_expect(own == essence(whole) ? whole : own);
    } else {
      expected_.clear();
      add({step.action});
      next_token_ = 0;
    }
  }

  void on_token(const Board&, const Token& token, Reply reply) override {
    auto& bus = std::get<BusStep>(levels_.back().turn.back().action);
    bus.tokens[next_token_++] = answers_.filled(token, reply);
  }

  void on_frames(const Board& board, std::span<const FrameRecord>) override { add_states(board); }

  void on_end(const Board& board) override {
    close_turns();
    add_states(board);
  }

  std::vector<Step> take() { return std::move(levels_.front().turn); }

 private:
  struct Level {
    const RepeatStep* repeat = nullptr;  ///< Null for the file's own steps.
    size_t played = 0;                   ///< Of this turn's steps.
    std::int64_t turns = 0;
    std::vector<Step> turn{};
    RepeatStep alike{0, {}};  ///< The turns just before this one.
  };

  void add(Step step) {
    weight_.add(step, 1);
    if (weight_.values > yaml::max_values || weight_.tokens > max_tokens)
      refuse_size(vector_, position_);
    levels_.back().turn.push_back(std::move(step));
  }

  // Saying nothing twice at one instant is what makes a golden vector its own golden vector.
  void add_expect(const ExpectStep& step) {
    ExpectStep checks = essence(step);
    if (std::ranges::find(expected_, checks) != expected_.end()) return;
    expected_.push_back(std::move(checks));
    add({step});
  }

  void add_states(const Board& board) {
    for (int device = 0; device < board.size(); ++device) add_expect(answers_.state(board, device));
  }

  void close_turns() {
    while (levels_.size() > 1 && levels_.back().played == levels_.back().repeat->steps.size()) {
      Level& level = levels_.back();
      if (level.turn == level.alike.steps) {
        for_each_step(level.turn, [&](const Step& step) { weight_.add(step, -1); });
        ++level.alike.times;
      } else {
        hand_up(std::exchange(level.alike, {1, std::move(level.turn)}));
      }
      level.turn.clear();
      level.played = 0;
      if (++level.turns < level.repeat->times) return;
      hand_up(std::move(level.alike));
      levels_.pop_back();
    }
  }

  void hand_up(RepeatStep alike) {
    std::vector<Step>& outer = levels_[levels_.size() - 2].turn;
    if (alike.times > 1 && !alike.steps.empty()) {
      outer.push_back({std::move(alike)});
      weight_.add(outer.back(), 1);
    } else {
      std::ranges::move(alike.steps, std::back_inserter(outer));
    }
  }

  const Vector& vector_;
  const Answers& answers_;
  std::vector<Level> levels_{1};
  std::vector<ExpectStep> expected_;  ///< Since the last step that did something.
  Weight weight_;
  Position position_;
  size_t next_token_ = 0;
};

std::vector<Step> frame_by_frame(const Vector& vector, const std::vector<Step>& steps,
                                 std::int64_t& frames_left) {
  std::vector<Step> split;
  for (const Step& step : steps) {
    if (const auto* frames = std::get_if<FramesStep>(&step.action)) {
      frames_left -= frames->count;
      if (frames_left < 0) refuse_size(vector, step.position);
      split.insert(split.end(), frames->count, {FramesStep{1}, step.position});
    } else if (const auto* repeat = std::get_if<RepeatStep>(&step.action)) {
      split.push_back(
          {RepeatStep{repeat->times, frame_by_frame(vector, repeat->steps, frames_left)},
           step.position});
    } else {
      split.push_back(step);
    }
  }
  return split;
}

std::vector<Step> answered_steps(const Vector& vector, bool only_known) {
  BoardKnowledge knowledge;
  Answers answers(only_known ? &knowledge : nullptr);
  Transcript transcript(vector, answers);
  play_checked(vector, {&knowledge, &answers, &transcript});
  return transcript.take();
}

}  // namespace

std::string golden_yaml(const Vector& vector, const AnswerOptions& options) {
  play_checked(vector);
  Vector golden = vector;
  if (options.every_frame) {
    constexpr int fewest_values_a_frame = 30;
    std::int64_t frames_left = yaml::max_values / fewest_values_a_frame;
    golden.steps = frame_by_frame(vector, vector.steps, frames_left);
    // Each `frames` step first waits for a frame in progress, so one that is held back costs more.
    if (const std::optional<Finding> finding = play(golden).finding) {
      throw InputError(vector.file, finding->position,
                       "this no longer holds when frames that SYNC or a missing clock holds back "
                       "are played one at a time; leave out --every-frame");
    }
  }
  const bool portable = options.comparison == Comparison::Portable;
  golden.steps = answered_steps(golden, portable);
  golden.generator = golden_generator();
  if (portable) golden.generator += " --compare portable";

  std::string text = to_yaml(golden);
  golden.steps = {};
  try {
    std::ignore = parse_vector(text, "the golden vector");
  } catch (const InputError& error) {
    throw InputError(vector.file, {}, fmt::format("bl55 could not read back {}", error.what()));
  }
  return text;
}

}  // namespace bl55
