#include "debug/report/junit.hpp"

#include <fmt/core.h>

#include "base/support/plural.hpp"
#include "bl55/report/text.hpp"
#include "debug/report/markup.hpp"

namespace bl55 {
namespace {

using Status = Entry::Status;

std::string test_case(std::string_view group, std::string_view name, std::string_view body) {
  return fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n",
                     markup_text(group), markup_text(name), body);
}

std::string body_of(const Entry& entry, const RunDescription& run) {
  if (entry.status == Status::Failed && entry.finding) {
    return fmt::format(
        "<failure message=\"{}\">{}</failure>",
        markup_text(headline(*entry.finding, run) + ": " + signal_name(*entry.finding)),
        markup_text(entry_text(entry, run, Colour::Off)));
  }
  if (entry.status == Status::Passed) return {};
  return fmt::format("<{} message=\"{}\"/>", entry.status == Status::BadInput ? "error" : "skipped",
                     markup_text(entry.message));
}

}  // namespace

std::string to_junit(const Results& results) {
  std::string cases;
  std::int64_t tests = std::ssize(results.entries);
  for (const Entry& entry : results.entries) {
    const std::string name =
        entry.chips.empty() ? entry.file : entry.name + " [" + entry.chips + "]";
    cases += test_case(entry.file, name, body_of(entry, results.run));
  }
  if (results.generated_passes > 0) {
    cases += test_case("random", plural(results.generated_passes, "random vector"), "");
    ++tests;
  }
  // A CI server must not show a run that was cut short, or that ran nothing, as green.
  const bool incomplete = results.count(Status::Failed) == 0 && !results.not_shown().empty();
  const bool void_run =
      results.interrupted || incomplete || tests == results.count(Status::Skipped);
  if (void_run) {
    cases += test_case(
        "bl55", "the run",
        fmt::format("<error message=\"{}\"/>", results.interrupted ? "interrupted"
                                               : incomplete ? "incomplete: a rule was not shown"
                                                            : "nothing ran"));
    ++tests;
  }
  const std::string counts =
      fmt::format(R"(tests="{}" failures="{}" errors="{}")", tests, results.count(Status::Failed),
                  results.count(Status::BadInput) + (void_run ? 1 : 0));
  // Jenkins's schema has no `skipped` on the outer element.
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n"
      "  <testsuite name=\"bl55 {1}\" {0} skipped=\"{3}\">\n{2}  </testsuite>\n</testsuites>\n",
      counts, markup_text(results.run.command), cases,
      results.count(Status::Skipped) + results.count(Status::Waived));
}

}  // namespace bl55
