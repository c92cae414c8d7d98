#include "debug/explain/explain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <ostream>

#include "base/support/text.hpp"
#include "bl55/play/player.hpp"
#include "debug/explain/glass_art.hpp"

namespace bl55 {
namespace {

constexpr std::string_view margin = "    ";

class Narrator : public Listener {
 public:
  Narrator(std::ostream& out, const Vector& vector, const ExplainOptions& options)
      : out_(out),
        vector_(vector),
        narrates_(!options.only_warnings),
        advisor_(vector, options.vlcd, [this](const Warning& warning) { note(warning); }),
        decoder_([this](const DecodedLine& line) { tell(line); }) {}

  std::vector<Warning> run() {
    play(vector_, {.listeners = {&decoder_, &advisor_, this}, .check_expectations = false});
    if (narrates_) out_ << '\n';
    for (std::size_t at = 0; at < warnings_.size(); ++at) {
      out_ << locate(vector_.file, warnings_[at].position) << ": " << to_text(warnings_[at]);
      out_ << (counts_[at] > 1 ? fmt::format(" ({} times)\n", counts_[at]) : "\n");
    }
    if (warnings_.empty()) out_ << "No warnings.\n";
    return warnings_;
  }

  [[nodiscard]] bool needs_every_stride() const override { return false; }

  void on_power_on(const Board& board) override {
    if (narrates_ && !shown_.empty()) out_ << '\n' << stamp(board.now()) << ": power-on reset\n";
    shown_.assign(board.size(), {});
  }

  // Some masters never send P, so a pause shows the glass too.
  void on_step(const Board& board, const Step& step) override {
    const auto* wait = std::get_if<WaitStep>(&step.action);
    const bool pauses = std::holds_alternative<FramesStep>(step.action) ||
                        std::holds_alternative<ResetStep>(step.action) ||
                        (wait != nullptr && wait->time >= std::chrono::milliseconds(10));
    if (pauses) draw_changes(board);
  }

  void on_edge(const Board& board) override {
    if (board.event(0).kind == BusEvent::Kind::Stop) draw_changes(board);
  }
  void on_end(const Board& board) override { draw_changes(board); }

 private:
  static std::string stamp(Time time) { return fmt::format("{:.3f} ms", to_seconds(time) * 1e3); }
  static std::string to_text(const Warning& warning) {
    return fmt::format("warning: {} [{}]", warning.text, name_of(warning.rule));
  }

  void tell(const DecodedLine& line) {
    advisor_.take(line);
    if (!narrates_) return;
    if (line.kind == DecodedLine::Kind::Start) {
      out_ << fmt::format("\n{}, line {}\n", stamp(line.time), line.position.line);
    }
    out_ << margin << bl55::to_text(line) << '\n';
  }

  void note(const Warning& warning) {
    const auto known = std::ranges::find_if(warnings_, [&](const Warning& other) {
      return other.rule == warning.rule && other.text == warning.text;
    });
    if (known != warnings_.end()) {
      ++counts_[known - warnings_.begin()];
      return;
    }
    warnings_.push_back(warning);
    counts_.push_back(1);
    if (narrates_) out_ << margin << to_text(warning) << '\n';
  }

  void draw_changes(const Board& board) {
    for (int device = 0; narrates_ && device < board.size(); ++device) {
      const Chip& chip = board.chip(device);
      const Preview preview = advisor_.preview(chip, device);
      if (preview == shown_[device]) continue;
      shown_[device] = preview;
      const char* state = preview.coms == 0 ? " off" : preview.blinks ? " blinking" : "";
      out_ << fmt::format("\n{}Glass{}:{}\n", margin,
                          board.size() > 1 ? fmt::format(" of device {}", device) : "", state);
      if (preview.coms == 0) continue;
      out_ << draw_glass(chip.part(), preview.lit, preview.coms, {.unknown = preview.unwritten},
                         margin);
    }
  }

  std::ostream& out_;
  const Vector& vector_;
  bool narrates_;
  Advisor advisor_;
  Decoder decoder_;
  std::vector<Preview> shown_;
  std::vector<Warning> warnings_;
  std::vector<std::int64_t> counts_;
};

}  // namespace

std::vector<Warning> explain(std::ostream& out, const Vector& vector,
                             const ExplainOptions& options) {
  for (const Device& device : vector.devices) {
    if (options.only_warnings) break;
    out << fmt::format("{} at address {:02X}", device.part->name, device.address());
    out << (device.part->cascadable ? fmt::format(", subaddress {}\n", device.subaddress) : "\n");
  }
  return Narrator(out, vector, options).run();
}

std::optional<Millivolts> parse_voltage(std::string_view text) {
  text = trimmed(text);
  double number = 0;
  const auto result = std::from_chars(text.begin(), text.end(), number);
  const std::string unit = lowercase(trimmed({result.ptr, text.end()}));
  if (result.ec != std::errc{} || (!unit.empty() && unit != "v" && unit != "mv")) return {};
  const double millivolts = unit == "mv" ? number : number * 1000;
  if (!(millivolts >= 1000 && millivolts <= 10000)) return {};
  return Millivolts{static_cast<int>(std::lround(millivolts))};
}

}  // namespace bl55
