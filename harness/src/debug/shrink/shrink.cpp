#include "debug/shrink/shrink.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bl55/support/interrupt.hpp"
#include "bl55/vector/writer.hpp"
#include "debug/diagnosis/experiments.hpp"
#include "debug/explain/decoder.hpp"
#include "debug/shrink/search.hpp"

namespace bl55 {
namespace {

/// The place in its step of the token whose expected reply fails, if that is the finding.
std::optional<size_t> failed_token(const Vector& vector, const Finding& finding) {
  if (finding.kind != Finding::Kind::Expectation || finding.signal != Finding::Signal::Sda)
    return {};
  struct Counter : Listener {
    [[nodiscard]] bool needs_every_stride() const override { return false; }
    void on_step(const Board& /*board*/, const Step& /*step*/) override { tokens = 0; }
    void on_token(const Board& /*board*/, const Token& /*token*/, Reply /*reply*/) override {
      ++tokens;
    }
    size_t tokens = 0;
  } counter;
  play(vector, {.listeners = {&counter}});
  return counter.tokens - 1;
}

/// Drops the comments and every expected value but the one that failed: they describe traffic
/// that is about to go.
void strip(std::vector<Step>& steps, const Finding& finding, std::optional<size_t> token_kept) {
  const bool against_expect = finding.kind == Finding::Kind::Expectation;
  const auto keep_failed = [&](auto& values) {
    std::erase_if(values, [&](const auto& value) {
      return !against_expect || value.position != finding.position;
    });
    return values.size();
  };
  std::vector<Step> kept;
  for (Step& step : steps) {
    step.comment.clear();
    if (auto* repeat = std::get_if<RepeatStep>(&step.action)) {
      strip(repeat->steps, finding, token_kept);
      if (repeat->steps.empty()) continue;
    } else if (auto* expect = std::get_if<ExpectStep>(&step.action)) {
      expect->any_registers = {};
      const size_t left = keep_failed(expect->ram) + keep_failed(expect->registers) +
                          keep_failed(expect->glass) + keep_failed(expect->drive);
      if (left == 0) continue;
    } else if (auto* bus = std::get_if<BusStep>(&step.action)) {
      for (size_t at = 0; at < bus->tokens.size(); ++at) {
        if (at == token_kept && step.position == finding.position) continue;
        bus->tokens[at].ack.reset();
        bus->tokens[at].read = {};
      }
    }
    kept.push_back(std::move(step));
  }
  steps = std::move(kept);
}

void run_passes(shrinking::Search& search) {
  using namespace shrinking;
  cut_tail(search);
  try_real_pacing(search);
  lengthen_blink(search);
  // The board comes early, as a second chip or clock makes every run many times slower. The dearer
  // passes wait until the cheap ones are stuck.
  for (std::int64_t before = -1; before != search.successes();) {
    before = search.successes();
    for (const auto pass : {cut_tail, simplify_board, remove_steps, shorten_times, remove_transfers,
                            jump_pointer, remove_tokens}) {
      pass(search);
    }
    if (before == search.successes()) replace_with_waits(search);
    if (before == search.successes()) splice_commands(search);
    if (before == search.successes()) simplify_bytes(search);
    if (before == search.successes()) shorten_last_step(search);
  }
}

std::int64_t bytes_in(const std::vector<Step>& steps) {
  std::int64_t bytes = 0;
  for (const Step& step : steps) {
    if (const auto* bus = std::get_if<BusStep>(&step.action)) {
      bytes += std::ranges::count_if(bus->tokens, &Token::is_byte);
    } else if (const auto* repeat = std::get_if<RepeatStep>(&step.action)) {
      bytes += repeat->times * bytes_in(repeat->steps);
    }
  }
  return bytes;
}

/// Writes each byte's meaning above its step, for steps that are short and not in a repeat.
void add_comments(Vector& vector) {
  constexpr size_t longest_step = 64;
  struct Annotator : Decoder {
    using Decoder::Decoder;
    void on_step(const Board& /*board*/, const Step& played) override { step = &played; }
    const Step* step = nullptr;
  };
  std::map<const Step*, std::string> comments;
  Annotator annotator([&](const DecodedLine& line) {
    const auto* bus = std::get_if<BusStep>(&annotator.step->action);
    const bool written_once = !std::less{}(annotator.step, vector.steps.data()) &&
                              !std::less{}(&vector.steps.back(), annotator.step);
    if (bus == nullptr || bus->tokens.size() > longest_step || !written_once) return;
    const bool framing =
        line.kind == DecodedLine::Kind::Start || line.kind == DecodedLine::Kind::Stop;
    if (framing && line.writes.empty()) return;
    comments[annotator.step] += fmt::format("{:<3} {}\n", wire_text(line), line.meaning);
  });
  play(vector, {.listeners = {&annotator}, .check_expectations = false});
  for (Step& step : vector.steps) step.comment = comments[&step];
}

}  // namespace

bool is_same_failure(const Finding& a, const Finding& b) {
  if (a.kind != b.kind || signature_of(a) != signature_of(b)) return false;
  const auto values = [](const Finding& f) {
    return std::tie(f.position, f.index, f.row, f.expected, f.actual, f.detail);
  };
  return a.kind != Finding::Kind::Expectation || values(a) == values(b);
}

Shrunk shrink(const Vector& vector, const Setup& setup, const Finding& finding, Deadline deadline) {
  shrinking::Search search(vector, setup, finding, deadline);
  bool finished = false;
  try {
    search.attempt([&](Vector& candidate) {
      candidate.rules = {};
      strip(candidate.steps, finding, failed_token(vector, finding));
    });
    run_passes(search);
    finished = true;
  } catch (const shrinking::OutOfTime&) {
  } catch (const Interrupted&) {
  }
  Shrunk shrunk = search.best();
  shrunk.minimal = finished;
  return shrunk;
}

std::int64_t bus_bytes(const Vector& vector) { return bytes_in(vector.steps); }

std::string commented_yaml(const Shrunk& shrunk, std::string_view origin, std::string_view flags) {
  Vector vector = shrunk.vector;
  vector.generator = shrunk_mark;
  if (!interrupt_requested) add_comments(vector);
  const Finding& finding = shrunk.finding;
  std::string failure = fmt::format("It fails in step {}. {}: expected {}, actual {}", finding.step,
                                    signal_name(finding), finding.expected, finding.actual);
  if (finding.rule) {
    failure += fmt::format("\nRule {}: {}", name_of(*finding.rule), summary_of(*finding.rule));
  }
  return to_yaml(vector, fmt::format("Shrunk from {}\nRun it with: bl55 run FILE{}\n{}", origin,
                                     flags, failure));
}

}  // namespace bl55
