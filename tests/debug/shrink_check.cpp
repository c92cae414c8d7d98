#include "debug/shrink_check.hpp"

#include <fmt/core.h>

#include <regex>

#include "bl55/random/generator.hpp"
#include "debug/shrink/triage.hpp"

namespace bl55::test {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int long_vector_bytes = 500;
// Far past the bar, so that only a search that would never end is cut short.
constexpr std::chrono::minutes longest_search{2};

/// Tries each single removal itself, instead of trusting the shrinker's word.
void check_minimal(const Vector& small, const Setup& setup, const std::string& signature,
                   ShrinkCheck& check) {
  for (size_t step = 0; step < small.steps.size(); ++step) {
    const auto* bus = std::get_if<BusStep>(&small.steps[step].action);
    if (std::holds_alternative<RepeatStep>(small.steps[step].action)) {
      check.complaints.emplace_back("a repeat is left");
    }
    for (size_t token = 0; bus != nullptr && token < bus->tokens.size(); ++token) {
      Vector smaller = small;
      std::vector<Token>& tokens = std::get<BusStep>(smaller.steps[step].action).tokens;
      tokens.erase(tokens.begin() + token);
      if (tokens.empty()) smaller.steps.erase(smaller.steps.begin() + step);
      const auto finding = run_vector(smaller, setup).finding;
      if (!finding || signature_of(*finding) != signature) continue;
      check.complaints.push_back(fmt::format("token {} of step {} can go", token + 1, step + 1));
    }
  }
}

/// What a `cause` line ends on: the meaning of a byte, S or P, or else a step or the reset.
std::string subject_of(const std::string& cause) {
  static const std::regex on_bus(R"(cause: .*?(?:byte \w+| S| P) \((.*)\) in step .*)");
  static const std::regex off_bus(
      R"(cause: .*?(?:the (\w+(?: pulse)?) of step \d.*|(the [-\w]+ (?:reset|clock))))");
  std::smatch match;
  if (std::regex_match(cause, match, on_bus)) return match[1];
  return std::regex_match(cause, match, off_bus) ? match.str(1) + match.str(2) : "";
}

void check_report(const Symptom& symptom, ShrinkCheck& check) {
  if (!std::regex_match(check.signal, std::regex(symptom.signal))) {
    check.complaints.push_back("the signal is not " + symptom.signal);
  }
  if (!std::regex_search(subject_of(check.cause), std::regex(symptom.cause),
                         std::regex_constants::match_continuous)) {
    check.complaints.push_back("the cause is not " + symptom.cause);
  }
}

}  // namespace

ShrinkCheck check_shrinking(const KnownBug& bug, std::uint64_t seed, int most_vectors) {
  const Setup setup = bug.setup();
  RandomOptions options = random_options(setup);
  options.min_bus_bytes = long_vector_bytes;
  ShrinkCheck check;
  Vector vector;
  std::optional<Finding> finding;
  while (!finding && check.vectors < most_vectors) {
    vector = random_vector(*setup.clone->traits().part, seed, check.vectors++, options);
    finding = run_vector(vector, setup).finding;
  }
  if (!finding) {
    check.complaints.emplace_back("no random vector fails");
    return check;
  }
  if (bus_bytes(vector) < long_vector_bytes) check.complaints.emplace_back("it began too short");

  const Clock::time_point start = Clock::now();
  const Shrunk shrunk = shrink(vector, setup, *finding, start + longest_search);
  check.shrinking = Clock::now() - start;
  check.bytes = bus_bytes(shrunk.vector);
  check.file = commented_yaml(shrunk, vector.file, "");

  const Entry entry = entry_for_shrunk("shrunk.yaml", check.file, setup);
  const Finding reported = entry.finding.value_or(Finding{});
  // The report may put the finding down to another rule.
  if (signature_of(run_vector(*entry.vector, setup).finding.value_or(Finding{})) !=
      signature_of(*finding)) {
    check.complaints.emplace_back("the shrunk vector fails in another way");
  }
  Setup sound = setup;
  sound.clone = setup.clone->variant(0);
  if (sound.comparison == Comparison::Portable) sound = portable_setup(sound.clone);
  if (run_vector(vector, sound).finding || run_vector(*entry.vector, sound).finding) {
    check.complaints.emplace_back("it fails without the bug too");
  }
  check_minimal(*entry.vector, setup, signature_of(*finding), check);
  check.signal = signal_name(reported);
  check.cause = entry.explanation.substr(0, entry.explanation.find('\n'));
  check_report(bug.symptom, check);
  return check;
}

}  // namespace bl55::test
