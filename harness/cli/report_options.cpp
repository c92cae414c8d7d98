#include "bl55/cli/report_options.hpp"

#include <iostream>
#include <set>

#include "bl55/report/json.hpp"
#include "bl55/report/junit.hpp"
#include "bl55/support/files.hpp"

namespace bl55::cli {

void ReportOptions::declare(Arguments& arguments) {
  arguments.text("--junit", junit, "Write the results as JUnit XML");
  arguments.text("--json", json, "Write the results as JSON");
}

void ReportOptions::check(std::span<const std::string> inputs) const {
  std::set<std::filesystem::path> taken;
  for (const std::string& report : {junit, json}) {
    if (report.empty()) continue;
    for (const std::string& input : inputs) refuse_overwrite(input, report);
    if (!taken.insert(std::filesystem::absolute(report).lexically_normal()).second) {
      throw InputError(report, {}, "two reports cannot share one file");
    }
    if (!std::filesystem::is_fifo(report)) const OutputFile never_committed(report);
  }
}

void ReportOptions::write(const Results& results, const Setup* /*setup*/) const {
  if (!junit.empty()) write_file(junit, to_junit(results));
  if (!json.empty()) write_file(json, to_json(results));
}

ExitStatus exit_status_of(const Results& results) {
  if (results.interrupted) return ExitStatus::Interrupted;
  if (results.count(Entry::Status::BadInput) > 0) return ExitStatus::BadInput;
  if (results.count(Entry::Status::Failed) > 0) return ExitStatus::Failed;
  if (results.passed()) return ExitStatus::Passed;
  std::cerr << "error: no vector was compared to its end, which is not a pass\n";
  return ExitStatus::BadInput;
}

}  // namespace bl55::cli
