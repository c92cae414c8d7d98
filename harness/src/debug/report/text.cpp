#include "bl55/report/text.hpp"

#include <fmt/core.h>

#include "base/support/plural.hpp"

namespace bl55 {
namespace {

using Status = Entry::Status;

enum class Tone : std::uint8_t { Plain = 0, Red = 31, Green = 32, Yellow = 33 };

std::string painted(std::string_view text, Tone tone, Colour colour) {
  if (colour == Colour::Off || tone == Tone::Plain) return std::string(text);
  return fmt::format("\x1b[1;{}m{}\x1b[0m", static_cast<int>(tone), text);
}

std::string when(const Finding& finding, bool cascade) {
  std::string text = cascade ? fmt::format("device {}, ", finding.device) : "";
  text += finding.step == 0 ? "power-on" : fmt::format("step {}", finding.step);
  text += fmt::format(", {:.4f} ms, ", 1e3 * to_seconds(finding.time));
  if (finding.frame < 0) return text + "no frame in progress";
  return text + fmt::format("frame {}, slot {}, {} half", finding.frame, finding.half_slot / 2,
                            finding.half_slot % 2 == 0 ? "first" : "second");
}

bool is_of_recording(const RunDescription& run) { return run.command == "check"; }

std::string listed(std::initializer_list<std::pair<std::int64_t, const char*>> counts) {
  std::string text;
  for (const auto& [count, noun] : counts) {
    if (count != 0) text += (text.empty() ? "" : ", ") + plural(count, noun);
  }
  return text.empty() ? "nothing" : text;
}

}  // namespace

std::string printable(std::string text) {
  for (char& c : text) {
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') c = ' ';
  }
  return text;
}

std::string indented(std::string_view lines) {
  std::string text;
  for (const char c : lines) {
    if (c != '\n' && (text.empty() || text.back() == '\n')) text += "      ";
    text += c;
  }
  return text;
}

std::string headline(const Finding& finding, const RunDescription& run) {
  if (is_of_recording(run)) return "model and recording disagree";
  if (finding.kind == Finding::Kind::Mismatch) return "model and RTL disagree";
  if (finding.kind == Finding::Kind::Fault) return "the RTL cannot go on";
  const bool model_alone = run.model_only || run.comparison == Comparison::Portable;
  return model_alone ? "the model disagrees with the vector's expect"
                     : "model and RTL both disagree with the vector's expect";
}

std::string finding_text(const Entry& entry, const RunDescription& run) {
  if (!entry.finding) return {};
  const Finding& finding = *entry.finding;
  std::string text =
      printable(locate(entry.file, finding.position)) + ": " + headline(finding, run);
  if (finding.signal == Finding::Signal::Simulation) {
    text += "\n" + finding.actual;
  } else {
    text += fmt::format("\n{}: expected {}, actual {}", signal_name(finding), finding.expected,
                        finding.actual);
  }
  if (!finding.detail.empty()) text += " (" + finding.detail + ")";
  text += is_of_recording(run) ? fmt::format("\nat {:.4f} ms\n", 1e3 * to_seconds(finding.time))
                               : "\nat " + when(finding, find_part(entry.chips) == nullptr) + "\n";
  if (finding.depends_on_power_up) {
    text +=
        "it depends on the power-up state: from another, this vector passes; look for a flip-flop "
        "without a reset\n";
  }
  if (const auto rule = finding.rule) {
    text += fmt::format("rule {} (grade {}): {}\n", name_of(*rule),
                        static_cast<char>(grade_of(*rule)), summary_of(*rule));
  }
  return text;
}

std::string entry_text(const Entry& entry, const RunDescription& run, Colour colour) {
  constexpr std::array<std::pair<std::string_view, Tone>, 5> labels{{{"PASS", Tone::Green},
                                                                     {"FAIL", Tone::Red},
                                                                     {"WAIVED", Tone::Yellow},
                                                                     {"SKIP", Tone::Yellow},
                                                                     {"error:", Tone::Red}}};
  const auto& [word, tone] = labels[static_cast<size_t>(entry.status)];
  const std::string label = painted(word, tone, colour);
  if (entry.status == Status::BadInput) return label + " " + printable(entry.message) + "\n";
  std::string text =
      label + printable(fmt::format("  {} [{}] {}", entry.file, entry.chips, entry.name));
  if (!entry.message.empty()) text += " (" + printable(entry.message) + ")";
  if (entry.status != Status::Failed) return text + "\n";
  std::string more = finding_text(entry, run) + entry.explanation;
  if (!entry.saved_as.empty()) more += "saved as " + entry.saved_as + "\n";
  if (!entry.repeat.empty()) more += "repeat with: " + entry.repeat + "\n";
  return text + "\n" + indented(more);
}

std::string verdict_text(std::span<const RuleVerdict> verdicts, Colour colour) {
  constexpr std::array tones{Tone::Green, Tone::Red, Tone::Yellow, Tone::Plain, Tone::Red};
  std::string text = fmt::format("{:<21}{:<7}{}\n", "Rule", "Grade", "Verdict");
  for (const RuleVerdict& verdict : verdicts) {
    const Tone tone = tones[static_cast<size_t>(verdict.status)];
    text +=
        fmt::format("{:<21}{:<7}{} {}\n", name_of(verdict.rule), static_cast<char>(verdict.grade),
                    painted(fmt::format("{:<12}", name_of(verdict.status)), tone, colour),
                    printable(verdict.detail));
  }
  return text;
}

std::string notes_text(const RunDescription& run) {
  std::string text;
  for (const std::string& note : run.notes) text += printable(note) + "\n";
  return text;
}

std::string incomplete_text(const Results& results) {
  if (results.interrupted || results.count(Status::Failed) > 0) return {};
  if (is_of_recording(results.run) && results.count(Status::Skipped) > 0) {
    return "Incomplete: " + printable(results.entries.front().message) + ".\n";
  }
  std::string lines;
  for (const RuleVerdict& verdict : verdict_by_rule(results)) {
    if (verdict.status != RuleVerdict::Status::NotShown) continue;
    lines += fmt::format("  {}: {}\n", name_of(verdict.rule), printable(verdict.detail));
  }
  return lines.empty() ? ""
                       : "Incomplete: nothing failed, but these rules were not shown.\n" + lines;
}

std::string summary_text(const Results& results, Colour colour) {
  const Totals& t = results.totals;
  std::string text =
      fmt::format("Compared {} over {} and {:.2f} s of simulated time.\n",
                  listed({{t.frames, "frame"},
                          {t.pixels, "pixel"},
                          {t.bytes, "bus byte"},
                          {t.probes, "probed value"},
                          {t.expectations, "expected value"}}),
                  results.run.model_only ? "the model alone" : plural(t.clocks, "clock"),
                  1e-6 * static_cast<double>(t.simulated_us));
  if (results.run.comparison == Comparison::Portable && !results.run.model_only) {
    text += "Left unknown by C rules: " +
            listed({{t.unknown_pixels, "pixel"},
                    {t.unknown_bytes, "bus byte"},
                    {t.unknown_probes, "probed value"}}) +
            ".\n";
  }
  if (!results.run.waivers.empty() && results.run.comparison == Comparison::Portable) {
    text += "Left unknown by waivers: " +
            listed({{t.waived_pixels, "pixel"},
                    {t.waived_bytes, "bus byte"},
                    {t.waived_probes, "probed value"}}) +
            ".\n";
  }
  // Only passing vectors count, so beside a failure the holes would mislead.
  if (results.run.command != "run" && results.run.part != nullptr &&
      results.count(Status::Failed) == 0) {
    text += coverage_text(results.total_coverage(), *results.run.part);
  }
  if (results.interrupted) text += "Interrupted: these are the results so far.\n";
  text += incomplete_text(results);
  std::string counts = fmt::format("{} passed, {} failed", results.count(Status::Passed),
                                   results.count(Status::Failed));
  for (const auto& [status, word] : {std::pair{Status::Skipped, "skipped"},
                                     {Status::Waived, "waived"},
                                     {Status::BadInput, "with bad input"}}) {
    if (const auto count = results.count(status)) counts += fmt::format(", {} {}", count, word);
  }
  return text + painted(counts, results.passed() ? Tone::Green : Tone::Red, colour) + "\n";
}

}  // namespace bl55
