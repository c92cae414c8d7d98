// `./dev shrink`: every seeded bug, from a long random vector to its report.

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "base/support/files.hpp"
#include "bl55/support/installation.hpp"
#include "debug/shrink_check.hpp"

namespace bl55::test {
namespace {

constexpr std::chrono::seconds time_limit{10};
constexpr std::int64_t short_bytes = 12;
constexpr int percent_short = 90;

void print_check(const std::string& title, const ShrinkCheck& check) {
  fmt::print("{}  {}\n      vector {}, {} bytes, {:.2f} s; {}; {}\n",
             check.complaints.empty() ? "PASS" : "FAIL", title, check.vectors, check.bytes,
             check.shrinking.count(), check.signal, check.cause);
  for (const std::string& complaint : check.complaints) fmt::print("      ! {}\n", complaint);
  std::fflush(stdout);
}

template <class Value>
std::vector<Value> sorted(const std::vector<ShrinkCheck>& checks, Value ShrinkCheck::*field) {
  std::vector<Value> values;
  values.reserve(checks.size());
  for (const ShrinkCheck& check : checks) values.push_back(check.*field);
  std::ranges::sort(values);
  return values;
}

bool meets_bar(const std::vector<ShrinkCheck>& checks) {
  const auto count = std::ssize(checks);
  const auto vectors = sorted(checks, &ShrinkCheck::vectors);
  const auto bytes = sorted(checks, &ShrinkCheck::bytes);
  const auto times = sorted(checks, &ShrinkCheck::shrinking);
  const auto short_ones = std::ranges::upper_bound(bytes, short_bytes) - bytes.begin();
  const auto passed = std::ranges::count_if(
      checks, [](const ShrinkCheck& each) { return each.complaints.empty(); });
  fmt::print("\n{} of {} bugs found, shrunk until no token can go, and rightly explained\n", passed,
             count);
  fmt::print("Random vectors to the first failure: median {}, most {}\n", vectors[count / 2],
             vectors.back());
  fmt::print("Bus bytes left: median {}, largest {}; {} have {} or fewer (the bar is {}%)\n",
             bytes[count / 2], bytes.back(), short_ones, short_bytes, percent_short);
  fmt::print("Time to shrink: median {:.2f} s, slowest {:.2f} s (the bar is {} s)\n",
             times[count / 2].count(), times.back().count(), time_limit.count());
  return passed == count && 100 * short_ones >= percent_short * count;
}

bool sweep(std::uint64_t seed, const std::vector<std::string>& words) {
  const std::filesystem::path folder = installation_root() / "shrunk";
  std::filesystem::create_directories(folder);
  std::vector<ShrinkCheck> checks;
  int number = 0;
  for (const KnownBug& each : known_bugs()) {
    const std::string title = fmt::format("{:03} {}, {}", ++number, each.group, each.name);
    const auto named = [&](const std::string& word) { return title.find(word) != title.npos; };
    if (!words.empty() && std::ranges::none_of(words, named)) continue;
    ShrinkCheck& check = checks.emplace_back(check_shrinking(each, seed));
    if (check.shrinking > time_limit) check.complaints.emplace_back("shrinking took too long");
    write_file(folder / fmt::format("{:03}.yaml", number), check.file);
    print_check(title, check);
  }
  if (checks.empty()) throw InputError("no bug has those words");
  fmt::print("The shrunk vectors are in {}\n", folder.string());
  return meets_bar(checks);
}

}  // namespace
}  // namespace bl55::test

int main(int count, char** values) try {
  CLI::App app("Finds, shrinks and explains every seeded bug", "./dev shrink");
  std::uint64_t seed = 1;
  std::vector<std::string> words;
  app.add_option("--seed", seed, "Of the random vectors");
  app.add_option("words", words, "Only the bugs whose number, rule or name holds one of these");
  try {
    app.parse(count, values);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  return bl55::test::sweep(seed, words) ? 0 : 1;
} catch (const std::exception& error) {
  fmt::print(stderr, "shrink: {}\n", error.what());
  return 2;
}
