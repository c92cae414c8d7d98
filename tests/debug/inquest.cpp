#include "debug/inquest.hpp"

#include <fmt/core.h>

#include <regex>

#include "bl55/random/generator.hpp"
#include "debug/shrink/triage.hpp"

namespace bl55::test {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int long_vector_bytes = 500;
// Far past the bar, so that only a search that would never end is cut short.
constexpr std::chrono::minutes patience{2};

/// Tries each single removal itself, instead of trusting the shrinker's word.
void check_minimal(const Vector& small, const Setup& setup, const std::string& signature,
                   Inquest& inquest) {
  for (size_t step = 0; step < small.steps.size(); ++step) {
    const auto* bus = std::get_if<BusStep>(&small.steps[step].action);
    if (std::holds_alternative<RepeatStep>(small.steps[step].action)) {
      inquest.complaints.emplace_back("a repeat is left");
    }
    for (size_t token = 0; bus != nullptr && token < bus->tokens.size(); ++token) {
      Vector smaller = small;
      std::vector<Token>& tokens = std::get<BusStep>(smaller.steps[step].action).tokens;
      tokens.erase(tokens.begin() + token);
      if (tokens.empty()) smaller.steps.erase(smaller.steps.begin() + step);
      const auto finding = run_vector(smaller, setup).finding;
      if (!finding || signature_of(*finding) != signature) continue;
      inquest.complaints.push_back(fmt::format("token {} of step {} can go", token + 1, step + 1));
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

void check_report(const Symptom& symptom, Inquest& inquest) {
  if (!std::regex_match(inquest.signal, std::regex(symptom.signal))) {
    inquest.complaints.push_back("the signal is not " + symptom.signal);
  }
  if (!std::regex_search(subject_of(inquest.cause), std::regex(symptom.cause),
                         std::regex_constants::match_continuous)) {
    inquest.complaints.push_back("the cause is not " + symptom.cause);
  }
}

}  // namespace

Inquest hold_inquest(const Culprit& culprit, std::uint64_t seed, int most_vectors) {
  const Setup setup = culprit.setup();
  RandomOptions options = random_options(setup);
  options.min_bus_bytes = long_vector_bytes;
  Inquest inquest;
  Vector vector;
  std::optional<Finding> finding;
  while (!finding && inquest.vectors < most_vectors) {
    vector = random_vector(*setup.clone->traits().part, seed, inquest.vectors++, options);
    finding = run_vector(vector, setup).finding;
  }
  if (!finding) {
    inquest.complaints.emplace_back("no random vector fails");
    return inquest;
  }
  if (bus_bytes(vector) < long_vector_bytes) inquest.complaints.emplace_back("it began too short");

  const Clock::time_point start = Clock::now();
  const Shrunk shrunk = shrink(vector, setup, *finding, start + patience);
  inquest.shrinking = Clock::now() - start;
  inquest.bytes = bus_bytes(shrunk.vector);
  inquest.file = commented_yaml(shrunk, vector.file, "");

  const Entry entry = entry_for_shrunk("shrunk.yaml", inquest.file, setup);
  const Finding reported = entry.finding.value_or(Finding{});
  if (signature_of(reported) != signature_of(*finding)) {
    inquest.complaints.emplace_back("the shrunk vector fails in another way");
  }
  Setup sound = setup;
  sound.clone = setup.clone->variant(0);
  if (sound.comparison == Comparison::Portable) sound = portable_setup(sound.clone);
  if (run_vector(vector, sound).finding || run_vector(*entry.vector, sound).finding) {
    inquest.complaints.emplace_back("it fails without the bug too");
  }
  check_minimal(*entry.vector, setup, signature_of(*finding), inquest);
  inquest.signal = signal_name(reported);
  inquest.cause = entry.explanation.substr(0, entry.explanation.find('\n'));
  check_report(culprit.symptom, inquest);
  return inquest;
}

}  // namespace bl55::test
