// Faults that need a byte to end in the very clock in which the scan moves on.
#include <gtest/gtest.h>

#include "bl55/vector/reader.hpp"
#include "bl55/vector/writer.hpp"
#include "run/campaign/race_vectors.hpp"
#include "run/seeded_bugs.hpp"

namespace bl55::test {
namespace {

using Status = Outcome::Status;

struct Race {
  const char* clone;
  const char* what;
  int vector;
};

std::ostream& operator<<(std::ostream& stream, const Race& race) { return stream << race.what; }

class BusAndScan : public testing::TestWithParam<Race> {};

TEST_P(BusAndScan, AreFoundByAVectorThatCanBeStored) {
  const auto& [name, what, index] = GetParam();
  const auto status_of = [&, index = index](const std::shared_ptr<const Clone>& clone) {
    const bl55::Setup setup = portable_setup(clone);
    return run_vector(parse_vector(to_yaml(race_vector(setup, 1, index))), setup).status;
  };
  EXPECT_EQ(status_of(seeded_clone(name)), Status::Passed);
  EXPECT_EQ(status_of(seeded_clone(name)->variant(variant_of(name, what))), Status::Failed);
}

INSTANTIATE_TEST_SUITE_P(
    Examples, BusAndScan,
    testing::Values(
        Race{"bl55077", "a write is lost if a frame begins in that clock", 0},
        Race{"bl55072a-own-oscillator", "a nibble is lost if a frame begins in that clock", 0},
        Race{"bl55077", "a row that is fetched as a byte ends is dark", 1},
        Race{"bl55076", "a command is lost if a frame begins in that clock", 2},
        Race{"bl55080", "a read gets the scan's word if a slot begins in that clock", 3}),
    [](const auto& each) { return std::to_string(each.index); });

}  // namespace
}  // namespace bl55::test
