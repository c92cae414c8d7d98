#include <algorithm>
#include <cctype>

#include "support/boards.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> shipped_files() {
  std::vector<std::string> files;
  for (const fs::path& file : find_vector_files(source_path("vectors"))) {
    files.push_back(file.lexically_relative(source_path("vectors")));
  }
  return files;
}

class Shipped : public testing::TestWithParam<std::string> {};

TEST_P(Shipped, Passes) {
  const std::vector<Vector> vectors = read_vectors(source_path("vectors") / GetParam());
  for (const Vector& vector : vectors) {
    EXPECT_TRUE(passes(vector, {.initial_state = InitialState::Zeros}));
    EXPECT_TRUE(passes(vector, {.initial_state = InitialState::Ones}));
    EXPECT_TRUE(passes(vector, {.initial_state = InitialState::Random}));
    EXPECT_TRUE(passes(vector, {.comparison = Comparison::Portable}));
    // Seconds of blinking take too long at 12 million clocks each; `./dev soak` runs those.
    if (play(vector).time < std::chrono::milliseconds(700)) {
      EXPECT_TRUE(passes(vector, {.pacing = Pacing::Real}));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Vectors, Shipped, testing::ValuesIn(shipped_files()),
                         [](const auto& file) {
                           std::string name = fs::path(file.param).replace_extension();
                           std::ranges::replace_if(
                               name, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
                           return name;
                         });

TEST(Rules, EachIsNamedByAVectorAndEachPromiseOnEveryPart) {
  RuleSet named;
  std::map<const Part*, RuleSet> named_on;
  for (const fs::path& file : find_vector_files(source_path("vectors"))) {
    for (const Vector& vector : read_vectors(file)) {
      named |= vector.rules;
      for (const Device& device : vector.devices) named_on[device.part] |= vector.rules;
    }
  }
  for (const Rule rule : all_rules() - named) ADD_FAILURE() << "no vector names " << name_of(rule);
  for (const Part& part : parts()) {
    for (const Rule rule : rules_of(part) - named_on[&part]) {
      EXPECT_EQ(grade_of(rule, part), Grade::Choice) << part.name << " lacks " << name_of(rule);
    }
  }
}

TEST(Rules, TheManualGivesEachTheModelsGrade) {
  const std::string manual = read_file(source_path("docs/chips.md"));
  for (const Rule rule : all_rules()) {
    const std::string row =
        "\n| " + std::string(name_of(rule)) + " | " + static_cast<char>(grade_of(rule));
    EXPECT_NE(manual.find(row), std::string::npos) << row;
  }
}

}  // namespace
}  // namespace bl55::test
