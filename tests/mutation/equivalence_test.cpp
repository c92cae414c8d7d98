#include "equivalence.hpp"

#include <gmock/gmock.h>

#include "support/fixtures.hpp"
#include "yosys.hpp"

namespace bl55::mutation {
namespace {

// As in toy_chip.sv.
enum Toy : std::uint8_t {
  Original,
  CountsDown,
  SkipsOneTurn,
  ThreeClocksLate,
  FourClocksLate,
  PassesHalfway,
  HearsShortHigh,
  HearsSpike,
  NotReset,
  PullsAtFirst,
};

class Equivalence : public testing::Test {
 protected:
  test::Folder folder;
  std::filesystem::path problem = folder.path() / "problem.aig";
  Circuit toy = synthesize("toy_chip", folder.path());
};

TEST_F(Equivalence, ProvesJustWhatHolds) {
  struct Row {
    Toy variant;
    bool always;
    bool when_lawful;
  };
  const Circuit world = synthesize("lawful_world", folder.path());
  for (const Row& row : {Row{CountsDown, true, true},
                         {SkipsOneTurn, false, false},
                         {ThreeClocksLate, false, true},
                         {FourClocksLate, false, false},
                         {PassesHalfway, false, false},
                         {HearsShortHigh, false, true},
                         {HearsSpike, false, false},
                         {NotReset, false, false},
                         {PullsAtFirst, false, false}}) {
    SCOPED_TRACE(static_cast<int>(row.variant));
    const Prover prover(toy, row.variant, problem);
    EXPECT_EQ(prover.same_pins(), row.always);
    EXPECT_EQ(prover.same_pins_when_lawful(world), row.when_lawful);
    EXPECT_LE(prover.same_pins_by_induction(), row.always);
  }
}

TEST_F(Equivalence, LookingAheadMissesNeitherTheFirstClockNorALateOne) {
  const Variant wanted(toy, Original);
  for (const Toy variant : {CountsDown, PullsAtFirst, SkipsOneTurn}) {
    const Variant actual(toy, variant);
    const Circuit ahead = Miter(wanted, actual, {Miter::reach(wanted, actual)}).looking_ahead(5);
    EXPECT_EQ(Abc(problem).prove(ahead, ahead.outputs(), Abc::Engine::TidyPdr, 60).kind,
              variant == CountsDown ? Answer::Proved : Answer::Refuted)
        << static_cast<int>(variant);
  }
}

TEST_F(Equivalence, KeepsOnlyTheGuessesThatAreTrue) {
  // A token waits in `here`, moves to `there` on request, and reaches `last` 100 clocks later.
  Circuit circuit;
  const size_t left = circuit.add_latch();
  const Literal here = circuit.latch(left).now ^ 1;
  const Literal go = circuit.add_input();
  circuit.latch(left).next = circuit.either(here ^ 1, go);
  const Literal there = circuit.delayed(circuit.both(here, go));
  Literal last = there;
  for (int clock = 0; clock < 100; ++clock) last = circuit.delayed(last);
  const std::array guesses{last, circuit.both(here, there), there};
  EXPECT_THAT(Abc(problem).always_low(circuit, guesses, 60), testing::ElementsAre(guesses[1]));
}

}  // namespace
}  // namespace bl55::mutation
