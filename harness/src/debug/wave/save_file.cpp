#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "debug/wave/formats.hpp"

namespace bl55::wave {
namespace {

using Signal = Finding::Signal;

// GTKWave's TR_ flags.
enum class Style : std::uint32_t {
  Hex = 0x22,
  Decimal = 0x24,
  Bit = 0x28,
  Heading = 0x200,
  Text = 0x820,
  Analog = 0x88024,  ///< Steps, scaled to the whole trace.
  Taller = 0x20000,
};

class TraceList {
 public:
  explicit TraceList(const Wave& wave) : wave_(wave) {}

  void heading(std::string_view words) { add(Style::Heading, fmt::format("-{}", words)); }

  /// Does nothing if the wave has no such variable.
  void trace(Style style, std::string_view scope, std::string_view name) {
    for (const Variable& variable : wave_.variables) {
      const size_t space = variable.name.find(' ');
      if (variable.scope.back() != scope || variable.scope.size() > 2 ||
          variable.name.substr(0, space) != name) {
        continue;
      }
      add(style,
          fmt::format("+{{{} {}}} {}.{}{}", scope, name, fmt::join(variable.scope, "."), name,
                      space == std::string::npos ? "" : variable.name.substr(space + 1)));
      if (style == Style::Analog) add(Style::Taller, "-");
    }
  }

  void pair(Style style, std::string_view name) {
    trace(style, "expected", name);
    trace(style, "actual", name);
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  void add(Style style, std::string_view line) {
    text_ += fmt::format("@{:x}\n{}\n", static_cast<std::uint32_t>(style), line);
  }

  const Wave& wave_;
  std::string text_;
};

}  // namespace

std::string save_file_text(const std::filesystem::path& wave_file, const Wave& wave,
                           const View& view) {
  TraceList list(wave);
  list.trace(Style::Bit, "bl55", "mismatch");
  list.heading("Bus");
  list.trace(Style::Decimal, "bus", "step");
  list.trace(Style::Text, "bus", "decoded");
  list.trace(Style::Bit, "bus", "scl");
  list.trace(Style::Bit, "bus", "sda");
  list.pair(Style::Bit, "sda_pull");

  const Finding finding = view.finding.value_or(Finding{});
  list.heading("State");
  if (finding.signal == Signal::Memory) list.pair(Style::Hex, fmt::format("ram{}", finding.index));
  if (finding.signal == Signal::Sync) list.pair(Style::Bit, "sync_pull");
  if (finding.signal == Signal::Register && signal_name(finding) != "pointer") {
    list.pair(Style::Decimal, signal_name(finding));
  }
  list.pair(Style::Decimal, "pointer");

  list.heading("Levels");
  list.trace(Style::Decimal, "expected", "frame");
  using enum Finding::Signal;
  const bool names_seg = EnumSet<Signal>{Seg, Memory, Pixel, Rms, Dc}.contains(finding.signal);
  list.pair(Style::Analog, fmt::format("seg{}", names_seg ? finding.index : 0));
  const int first_com = finding.signal == Com ? finding.index : finding.row;
  for (int com = 0; com < view.part->coms; ++com) {
    list.pair(Style::Analog, fmt::format("com{}", (first_com + com) % view.part->coms));
  }

  // At zoom z GTKWave draws 2^-z units of time in 200 pixels, and the waves get about 1,000.
  const double zoom = -std::log2(std::max(1.0, static_cast<double>(view.span) / 5));
  const Stamp first = wave.changes.empty() ? 0 : wave.changes.front().time;
  const Stamp start = view.finding ? std::max(first, view.marker - view.span * 4 / 5) : first;
  std::string name = wave_file.filename();
  std::erase(name, '\n');
  return fmt::format(
      "[*] Written by bl55\n[dumpfile] \"{}\"\n[timestart] {}\n[size] 1500 950\n*{:.6f} {}\n"
      "[treeopen] bl55.\n[sst_width] 220\n[signals_width] 260\n{}",
      name, start, zoom, view.finding ? view.marker : -1, list.text());
}

}  // namespace bl55::wave
