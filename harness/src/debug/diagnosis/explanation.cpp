#include "debug/diagnosis/explanation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/support/plural.hpp"
#include "debug/explain/glass_art.hpp"

namespace bl55 {
namespace {

using Kind = DecodedLine::Kind;

constexpr size_t most_clues = 3;
constexpr int transfers_shown = 3;
constexpr int most_bus_lines = 18;
// Of a long run of data, this many lines stay at each end.
constexpr int run_ends = 2;

std::string pictures_text(const Replay& replay, const Diagnosis& diagnosis) {
  if (!diagnosis.pictures) return {};
  const PicturePair& pictures = *diagnosis.pictures;
  const auto draw = [&](const Glass& lit, const GlassMarks& marks) {
    return draw_glass(*replay.part, lit, pictures.rows, marks, "  ");
  };
  const char* const what = diagnosis.pictures_show_ram ? "RAM" : "glass";
  const bool has_unknown = std::any_of(pictures.unknown.begin(),
                                       pictures.unknown.begin() + pictures.rows, std::identity{});
  return fmt::format("expected {}{}:\n{}actual {} (X should be dark, o should be lit):\n{}", what,
                     has_unknown ? " (? is not compared)" : "",
                     draw(pictures.expected, {.unknown = pictures.unknown}), what,
                     draw(pictures.actual, {pictures.wrong(), pictures.unknown}));
}

std::string registers_text(const Snapshot& state, const Finding& finding) {
  std::string text;
  for (const Register which : state.probed_registers) {
    const bool named =
        finding.signal == Finding::Signal::Register && finding.index == static_cast<int>(which);
    if (named || !state.is_wrong(which)) continue;
    text += fmt::format("also wrong: {}: expected {}, actual {}\n", name_of(which),
                        state.expected.registers[which], state.actual.registers[which]);
  }
  return text;
}

std::string transfers_text(const std::deque<BusLine>& lines, const BusLine& cause) {
  const auto in_long_run = [&](std::ptrdiff_t at) {
    const Kind kind = lines[at]->kind;
    if (kind == Kind::Command || at < run_ends || at + run_ends >= std::ssize(lines)) return false;
    return lines[at] != cause &&
           std::all_of(lines.begin() + at - run_ends, lines.begin() + at + run_ends + 1,
                       [&](const BusLine& line) { return line->kind == kind; });
  };
  std::string text;
  int starts = 0;
  int shown = 0;
  int left_out = 0;
  for (auto at = std::ssize(lines) - 1;
       at >= 0 && starts < transfers_shown && shown < most_bus_lines; --at) {
    if (in_long_run(at)) {
      ++left_out;
      continue;
    }
    if (left_out > 0) text.insert(0, fmt::format("  ... {} more\n", with_commas(left_out)));
    text.insert(0, (lines[at] == cause ? "> " : "  ") + to_text(*lines[at]) + "\n");
    left_out = 0;
    starts += lines[at]->kind == Kind::Start ? 1 : 0;
    ++shown;
  }
  return text.empty() ? "" : "the last transfers, as the model took them:\n" + text;
}

// The finding's rule is the one that the comparison rests on, which may be only a victim.
std::string rules_text(RuleSet rules, const Finding& finding) {
  if (finding.rule && rules.contains(*finding.rule)) return {};
  std::string text;
  for (const Rule rule : rules) {
    text += fmt::format("the cause falls under rule {} (grade {}): {}\n", name_of(rule),
                        static_cast<char>(grade_of(rule)), summary_of(rule));
  }
  return text;
}

}  // namespace

std::string describe(const Clue& clue) {
  const BusLine& line = clue.line;
  if (!line) return clue.relation + " " + (clue.other.empty() ? "the power-on reset" : clue.other);
  const bool is_byte = line->kind != Kind::Start && line->kind != Kind::Stop;
  return fmt::format("{} {}{} ({}) in {}", clue.relation, is_byte ? "byte " : "", wire_text(*line),
                     line->meaning, step_text(line->step, line->position));
}

std::string explain_failure(const Vector& vector, const Setup& setup, const Finding& finding) {
  const Replay replay = bl55::replay(vector, setup, finding.device);
  if (!replay.outcome.finding) return {};
  const Diagnosis diagnosis = diagnose(vector, setup, replay);
  std::string text;
  for (size_t index = 0; index < std::min(diagnosis.clues.size(), most_clues); ++index) {
    text += (index == 0 ? "cause: " : "       ") + describe(diagnosis.clues[index]) + "\n";
  }
  text += rules_text(diagnosis.cause_rules, *replay.outcome.finding);
  if (!diagnosis.pattern.empty()) text += "pattern: " + diagnosis.pattern + "\n";
  return text + registers_text(replay.state, *replay.outcome.finding) +
         pictures_text(replay, diagnosis) +
         transfers_text(replay.history.lines(),
                        diagnosis.clues.empty() ? nullptr : diagnosis.clues.front().line);
}

}  // namespace bl55
