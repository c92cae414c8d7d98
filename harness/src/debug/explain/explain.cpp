#include "debug/explain/explain.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <ostream>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "bl55/play/player.hpp"
#include "debug/explain/decoder.hpp"
#include "debug/explain/glass_art.hpp"

namespace bl55 {
namespace {

constexpr std::string_view margin = "    ";
constexpr ComSet all_coms = 0xFF;

/// Gives a vector to an Advisor, and notes the COM pins that each run of a scan selects.
class AdvisorFeed : public Listener {
 public:
  AdvisorFeed(const Vector& vector, const AdvisorOptions& options)
      : advisor_(vector.devices, options), runs_(vector.devices.size()) {}

  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_step(const Board& board, const Step& step) override {
    advisor_.on_step(board, {step.position.line, step.position.column});
  }
  void on_power_on(const Board& board) override {
    advisor_.on_power_on(board);
    note_cuts(board);
  }
  void on_edge(const Board& board) override {
    advisor_.on_edge(board, board.now());
    note_cuts(board);
  }
  void on_sync_pull(const Board& board) override { advisor_.on_sync_pull(board); }
  void on_end(const Board& board) override { advisor_.on_end(board); }

  [[nodiscard]] const Advisor& advisor() const { return advisor_; }
  /// Once the vector has ended: those selected in the run that follows this many cuts.
  [[nodiscard]] ComSet selected(int device, std::int64_t cuts) const {
    if (cuts < std::ssize(runs_[device])) return runs_[device][cuts];
    return all_coms & ~advisor_.drive()[device].never_selected;
  }

 private:
  void note_cuts(const Board& board) {
    for (int device = 0; device < board.size(); ++device) {
      const DriveMonitor::Measured& measured = advisor_.drive()[device];
      runs_[device].resize(measured.cuts, measured.selected_before_cut);
    }
  }

  Advisor advisor_;
  std::vector<std::vector<ComSet>> runs_;
};

/// Writes each byte's meaning and each new picture. A picture depends on what the pins do after the
/// transfer, which `whole_run` knows from playing the vector first.
class Explainer : public Listener {
 public:
  Explainer(std::ostream& out, const Vector& vector, const AdvisorOptions& options,
            const AdvisorFeed& whole_run)
      : out_(out),
        vector_(vector),
        glass_(options.glass),
        whole_run_(whole_run),
        feed_(vector, options) {}

  void run() {
    for (const Device& device : vector_.devices) {
      out_ << fmt::format("{} at address {:02X}", device.part->name, device.address());
      out_ << (device.part->cascadable ? fmt::format(", subaddress {}\n", device.subaddress)
                                       : "\n");
    }
    Decoder decoder([this](const DecodedLine& line) { write_line(line); });
    play(vector_, {.listeners = {&decoder, &feed_, this}, .check_expectations = false});
    out_ << '\n';
  }

  [[nodiscard]] bool needs_every_stride() const override { return false; }

  void on_power_on(const Board& board) override {
    if (!shown_.empty()) out_ << '\n' << stamp(board.now()) << ": power-on reset\n";
    shown_.assign(board.size(), {});
  }

  // Some masters never send P, so a pause shows the glass too.
  void on_step(const Board& board, const Step& step) override {
    write_warnings();
    const auto* wait = std::get_if<WaitStep>(&step.action);
    const bool pauses = std::holds_alternative<FramesStep>(step.action) ||
                        std::holds_alternative<ResetStep>(step.action) ||
                        (wait != nullptr && wait->time >= std::chrono::milliseconds(10));
    if (pauses) draw_changes(board);
  }

  void on_edge(const Board& board) override {
    write_warnings();
    if (board.event(0).kind == BusEvent::Kind::Stop) draw_changes(board);
  }
  void on_end(const Board& board) override {
    write_warnings();
    draw_changes(board);
  }

 private:
  struct Shown {
    Preview preview{};
    ComSet unselected = 0;
    bool operator==(const Shown&) const = default;
  };

  static std::string stamp(Time time) { return fmt::format("{:.3f} ms", to_seconds(time) * 1e3); }

  void write_line(const DecodedLine& line) {
    if (line.kind == DecodedLine::Kind::Start) {
      out_ << fmt::format("\n{}, line {}\n", stamp(line.time), line.position.line);
    }
    out_ << margin << to_text(line) << '\n';
  }

  void write_warnings() {
    const std::vector<Warning>& warnings = feed_.advisor().warnings();
    for (; warnings_written_ < warnings.size(); ++warnings_written_) {
      const Warning& warning = warnings[warnings_written_];
      out_ << margin << "warning: " << to_text(Warning{warning.rule, warning.text}) << '\n';
    }
  }

  [[nodiscard]] Shown shown_by(const Chip& chip, int device) const {
    Shown shown{feed_.advisor().preview(chip, device)};
    const ComSet selected = whole_run_.selected(device, feed_.advisor().drive()[device].cuts);
    for (int com = 0; com < max_coms; ++com) {
      if ((selected >> com & 1) != 0) continue;
      shown.preview.lit[com] = shown.preview.unwritten[com] = 0;
      if (com < shown.preview.coms) shown.unselected |= 1 << com;
    }
    return shown;
  }

  void draw_changes(const Board& board) {
    bool changed = false;
    std::vector<ShownPixels> pixels;
    for (int device = 0; device < board.size(); ++device) {
      const Shown shown = shown_by(board.chip(device), device);
      pixels.push_back({shown.preview.lit, shown.preview.unwritten});
      if (shown == shown_[device]) continue;
      shown_[device] = shown;
      changed = true;
      draw(board, device, shown);
    }
    if (changed && glass_ && !glass_->elements.empty())
      out_ << margin << "Text: \"" << text_on(*glass_, pixels) << "\"\n";
  }

  void draw(const Board& board, int device, const Shown& shown) {
    const Preview& preview = shown.preview;
    const char* state = preview.coms == 0 ? " off" : preview.blinks ? " blinking" : "";
    out_ << fmt::format("\n{}Glass{}:{}{}\n", margin,
                        board.size() > 1 ? fmt::format(" of device {}", device) : "", state,
                        shown.unselected != 0
                            ? " (the scan does not reach " + coms_in(shown.unselected) + ")"
                            : "");
    if (preview.coms == 0) return;
    GlassMarks marks{.unknown = preview.unwritten};
    for (int com = 0; glass_ && com < max_coms; ++com)
      marks.absent[com] = ~glass_->visible[device][com];
    out_ << draw_glass(board.chip(device).part(), preview.lit, preview.coms, marks, margin);
  }

  std::ostream& out_;
  const Vector& vector_;
  const std::optional<GlassLayout>& glass_;
  const AdvisorFeed& whole_run_;
  AdvisorFeed feed_;
  std::vector<Shown> shown_;
  size_t warnings_written_ = 0;
};

}  // namespace

std::vector<Warning> explain(std::ostream& out, const Vector& vector,
                             const ExplainOptions& options) {
  const auto misfit = options.glass ? misfit_of(*options.glass, vector.devices) : std::nullopt;
  if (misfit) throw InputError(*misfit);
  const AdvisorOptions advice{options.vlcd, options.glass};
  AdvisorFeed whole_run(vector, advice);
  play(vector, {.listeners = {&whole_run}, .check_expectations = false});
  if (!options.only_warnings) Explainer(out, vector, advice, whole_run).run();

  const std::vector<Warning>& warnings = whole_run.advisor().warnings();
  for (const Warning& warning : warnings) {
    out << locate(vector.file, {warning.place.line, warning.place.column})
        << ": warning: " << to_text(warning) << '\n';
  }
  if (warnings.empty()) out << "No warnings.\n";
  return warnings;
}

GlassLayout read_glass_layout(const std::filesystem::path& path) try {
  return parse_glass_layout(read_file(path, GlassLayout::largest_file), path);
} catch (const std::invalid_argument& error) {
  throw InputError(error.what());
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
