#include "debug/shrink/triage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/support/files.hpp"
#include "base/support/plural.hpp"
#include "base/support/process.hpp"
#include "bl55/report/text.hpp"
#include "bl55/support/interrupt.hpp"
#include "bl55/vector/reader.hpp"
#include "bl55/vector/writer.hpp"
#include "debug/diagnosis/explanation.hpp"
#include "design/clone/cache.hpp"
#include "run/campaign/attribution.hpp"

namespace bl55 {
namespace fs = std::filesystem;
namespace {

std::string file_stem(std::string_view words) {
  constexpr size_t longest = 48;
  std::string stem;
  for (const unsigned char letter : words.substr(0, longest)) {
    if (letter < 0x80 && std::isalnum(letter) != 0) {
      stem += static_cast<char>(std::tolower(letter));
    } else if (!stem.empty() && stem.back() != '-') {
      stem += '-';
    }
  }
  return stem.ends_with('-') ? stem : stem + '-';
}

std::string save(const fs::path& folder, std::string_view words, const std::string& text) {
  const std::string stem = file_stem(words) + clone::Digest().add(text).text().substr(0, 6);
  for (int copy = 1;; ++copy) {
    const fs::path path = folder / (stem + (copy > 1 ? fmt::format("-{}", copy) : "") + ".yaml");
    std::error_code ignored;
    if (!fs::exists(fs::symlink_status(path, ignored))) {
      write_file(path, text);
      return path;
    }
    if (fs::file_size(path, ignored) == text.size() && read_file(path) == text) return path;
  }
}

const Entry* quickest(const FailureGroup& group) {
  const Entry* best = nullptr;
  for (const Entry* entry : group.entries) {
    if (!entry->vector) continue;
    if (best == nullptr || entry->totals.clocks < best->totals.clocks) best = entry;
  }
  return best;
}

Outcome attributed(const Vector& vector, const Setup& setup) {
  Attribution attribution(vector, setup);
  Outcome outcome = run_vector(vector, setup, std::array<Monitor*, 1>{&attribution});
  attribution.refine(outcome, {});
  return outcome;
}

// A vector's rules can change how long it waits, so they are kept if it would then pass.
void name_rule(Shrunk& shrunk, std::optional<Rule> rule, const Setup& setup) {
  shrunk.finding.rule = rule;
  if (!rule) return;
  Vector named = shrunk.vector;
  named.rules = {*rule};
  if (run_vector(named, setup).finding) shrunk.vector = std::move(named);
}

void shrink_case(Case& item, const Setup& setup, const FailureFolder& folder, Deadline deadline) {
  const Entry* const entry = quickest(item.group);
  if (entry == nullptr || !entry->finding) return;
  // The search compares findings as the judge gives them, before any is put down to another rule.
  const Vector& vector = *entry->vector;
  const Finding finding = run_vector(vector, setup).finding.value_or(*entry->finding);
  Shrunk shrunk = shrink(vector, setup, finding, deadline);
  try {
    name_rule(shrunk, entry->finding->rule, setup);
    // With less traffic left, the fault may prove to lie in another rule.
    name_rule(shrunk, attributed(shrunk.vector, setup).finding.value_or(finding).rule, setup);
    const std::string file = folder.save_shrunk(*entry, shrunk);
    item.note = fmt::format("{} shrunk from {} to {}{}", entry->file,
                            with_commas(bus_bytes(*entry->vector)),
                            plural(bus_bytes(shrunk.vector), "bus byte"),
                            shrunk.minimal ? "" : " before time ran out; `bl55 shrink` goes on");
    item.shrunk = entry_for_shrunk(file, read_file(file), setup);
    item.shrunk->repeat = folder.command_for(file);
  } catch (const InputError& error) {
    item.note = fmt::format("the shrunk vector was not saved: {}", error.what());
  } catch (const Interrupted&) {
    item.note = "interrupted";
  }
}

}  // namespace

std::string FailureFolder::save_original(const Entry& entry) const {
  return save(
      folder_ / (entry.generated ? "random" : "shipped"), entry.file,
      to_yaml(*entry.vector, "This vector failed. Repeat with: " +
                                 (entry.repeat.empty() ? command_for("FILE") : entry.repeat)));
}

std::string FailureFolder::save_shrunk(const Entry& original, const Shrunk& shrunk) const {
  const Finding& finding = shrunk.finding;
  const std::string_view subject = finding.rule ? name_of(*finding.rule) : "failure";
  return save(folder_, subject, commented_yaml(shrunk, original.file, flags_));
}

std::string FailureFolder::command_for(const std::string& file) const {
  return "bl55 run " + shell_quoted(file) + flags_;
}

Entry entry_for_shrunk(const std::string& file, const std::string& text, const Setup& setup) {
  const auto vector = std::make_shared<const Vector>(parse_vector(text, file));
  const Outcome outcome = attributed(*vector, setup);
  if (!outcome.finding) throw std::logic_error("a shrunk vector passes once it is written out");
  return {.file = file,
          .name = vector->name,
          .chips = chips_of(*vector),
          .status = Entry::Status::Failed,
          .finding = outcome.finding,
          .explanation = explain_failure(*vector, setup, *outcome.finding),
          .totals = outcome.totals,
          .vector = vector};
}

std::vector<Case> cases_of(const Results& results) {
  std::vector<Case> cases;
  for (FailureGroup& group : group_failures(results)) cases.push_back({std::move(group)});
  return cases;
}

std::vector<Case> triage(const Results& results, const Setup& setup, const FailureFolder& folder,
                         const TriageLimits& limits) {
  using Clock = std::chrono::steady_clock;
  std::vector<Case> cases = cases_of(results);
  const Deadline end = Clock::now() + limits.all;
  for (size_t index = 0; index < cases.size(); ++index) {
    if (index < limits.cases && Clock::now() < end && !interrupt_requested) {
      shrink_case(cases[index], setup, folder, std::min(end, Clock::now() + limits.each));
    } else {
      cases[index].note = "not shrunk, to keep the run short; `bl55 shrink` does it";
    }
  }
  return cases;
}

std::string cases_text(std::span<const Case> cases, const RunDescription& run) {
  constexpr size_t most_explained = 3;
  std::string text = cases.empty() ? "" : "Failures by signature:\n";
  for (size_t index = 0; index < cases.size(); ++index) {
    const Case& item = cases[index];
    const std::vector<const Entry*>& entries = item.group.entries;
    text += fmt::format("{:>3}.  {}: {}, first {}\n", index + 1, printable(item.group.signature),
                        plural(std::ssize(entries), "vector"), printable(entries.front()->file));
    if (!item.note.empty()) text += indented(printable(item.note) + "\n");
    if (!item.shrunk) continue;
    if (index < most_explained) {
      text += indented(finding_text(*item.shrunk, run) + item.shrunk->explanation);
    }
    text += indented("repeat with: " + item.shrunk->repeat + "\n");
  }
  return text;
}

}  // namespace bl55
