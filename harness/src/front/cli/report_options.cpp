#include "front/cli/report_options.hpp"

#include <fmt/core.h>

#include <iostream>
#include <set>

#include "base/support/files.hpp"
#include "base/support/process.hpp"
#include "bl55/report/text.hpp"
#include "bl55/support/interrupt.hpp"
#include "debug/explain/explain.hpp"
#include "debug/html/page.hpp"
#include "debug/report/json.hpp"
#include "debug/report/junit.hpp"
#include "debug/wave/wave.hpp"

namespace bl55::cli {
namespace {

/// A shrunk failure, or else the first failure, or else the run's only vector.
const Entry* entry_to_trace(const Results& results, std::span<const Case> cases) {
  for (const Case& item : cases) {
    if (item.shrunk) return &*item.shrunk;
  }
  for (const Entry& entry : results.entries) {
    if (entry.status == Entry::Status::Failed && entry.vector) return &entry;
  }
  if (results.run.jobs != 1 || results.entries.empty()) return nullptr;
  const Entry& only = results.entries.front();
  return only.vector && only.status != Entry::Status::Skipped ? &only : nullptr;
}

void trace(const std::string& path, const Entry* entry, const Setup& setup) {
  if (entry == nullptr) {
    std::cout << "No wave: nothing failed. To trace a passing vector, run its file alone.\n";
    return;
  }
  const std::string note = write_wave(path, *entry->vector, setup, entry->finding);
  const bool cascade = entry->vector->devices.size() > 1;
  std::cout << fmt::format(
      "Traced {} [{}]{}{}. View it with: gtkwave {} {}\n", printable(entry->file), entry->chips,
      cascade ? fmt::format(", device {}", entry->finding ? entry->finding->device : 0) : "",
      note.empty() ? "" : "; " + note, shell_quoted(path),
      shell_quoted(save_file_of(path).string()));
}

}  // namespace

void ReportOptions::declare(Arguments& arguments, Replays replays) {
  arguments.text("--junit", junit, "Write the results as JUnit XML");
  arguments.text("--json", json, "Write the results as JSON");
  arguments.text("--html", html, "Write the results as one web page");
  if (replays == Replays::Yes) {
    arguments.text("--wave", wave,
                   "Trace a failure, or a lone vector, into this .fst or .vcd file");
    arguments.text("--glass", glass_file, "A glass file, so that the web page shows the text");
  }
}

void ReportOptions::check(std::span<const std::string> inputs, const std::string& output) {
  if (!glass_file.empty() && html.empty()) throw InputError("--glass is for the page of --html");
  if (!glass_file.empty()) glass = read_glass_layout(glass_file);
  std::set<std::filesystem::path> taken;
  if (!wave.empty()) check_wave_name(wave);
  const std::string save_file = wave.empty() ? "" : save_file_of(wave).string();
  for (const std::string& report : {output, junit, json, html, wave, save_file, lcov}) {
    if (report.empty()) continue;
    for (const std::string& input : inputs) refuse_overwrite(input, report);
    refuse_overwrite(glass_file, report);
    if (!taken.insert(std::filesystem::absolute(report).lexically_normal()).second) {
      throw InputError(report, {}, "two reports cannot share one file");
    }
    if (!std::filesystem::is_fifo(report)) const OutputFile never_committed(report);
  }
}

void ReportOptions::write(const Results& results, std::span<const Case> cases,
                          const Setup* setup) const {
  if (!junit.empty()) write_file(junit, to_junit(results));
  if (!json.empty()) write_file(json, to_json(results));
  if (!html.empty()) write_file(html, to_html(results, cases, setup, glass));
  try {
    if (!wave.empty() && setup != nullptr) trace(wave, entry_to_trace(results, cases), *setup);
  } catch (const Interrupted&) {
    std::cout << "No wave: interrupted.\n";
  }
}

ExitStatus exit_status_of(const Results& results) {
  if (results.interrupted) return ExitStatus::Interrupted;
  if (results.count(Entry::Status::BadInput) > 0) return ExitStatus::BadInput;
  if (results.count(Entry::Status::Failed) > 0) return ExitStatus::Failed;
  if (results.passed()) return ExitStatus::Passed;
  if (!results.not_shown().empty()) return ExitStatus::BadInput;
  std::cerr << "error: no vector was compared to its end, which is not a pass\n";
  return ExitStatus::BadInput;
}

}  // namespace bl55::cli
