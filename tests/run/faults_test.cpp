#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>

#include "run/faulty_pins.hpp"
#include "support/boards.hpp"
#include "support/without_probes.hpp"

namespace bl55::test {
namespace {

Vector display() {
  return vector_for("BL55076", "{write: C8 E0 00 A5*20}, {write: C8 E0 03}, {frames: 8}");
}

std::string verdict(Fault fault, Comparison comparison, Pacing pacing) {
  const Outcome outcome =
      run_vector(display(), {.clone = faulty(fault), .comparison = comparison, .pacing = pacing});
  if (!outcome.finding)
    return outcome.status == Outcome::Status::Passed ? "passed" : outcome.reason;
  EXPECT_EQ(outcome.finding->kind, Finding::Kind::Mismatch);
  return signal_name(*outcome.finding);
}

TEST(BrokenClones, EachFailsOnItsOwnSignalInBothPacings) {
  struct Case {
    Fault fault;
    const char* exact;  ///< A regular expression.
    const char* portable;
  };
  for (const Case& broken : std::initializer_list<Case>{
           {Fault::Sound, "passed", "passed"},
           {Fault::SlowTicks, "passed", "passed"},
           {Fault::SlowStart, "sda|sync", "passed"},
           {Fault::TooSlowStart, "sda", "sda"},
           {Fault::NoAck, "sda", "sda"},
           {Fault::SdaGlitch, "sda", "sda"},
           {Fault::WrongLevel, "seg39", "DC on com0/seg39"},
           {Fault::SegGlitch, "seg7", "passed"},
           {Fault::GlitchAtBoundary, "seg7", "passed"},
           {Fault::TickEarly, "sync", "passed"},
           {Fault::NoSync, "sync", "sync"},
           {Fault::WrongRam, "ram.38.", "ram[38]"},
           {Fault::WrongRegister, "pointer", "pointer"},
       }) {
    for (const Pacing pacing : {Pacing::Fast, Pacing::Real}) {
      SCOPED_TRACE(fmt::format("fault {}, pacing {}", static_cast<int>(broken.fault),
                               static_cast<int>(pacing)));
      const std::string exact = verdict(broken.fault, Comparison::Exact, pacing);
      EXPECT_THAT(exact, testing::MatchesRegex(broken.exact));
      EXPECT_EQ(verdict(broken.fault, Comparison::Portable, pacing), broken.portable);
    }
  }
}

TEST(Findings, TellAWrongExpectFromAWrongClone) {
  const Vector vector = vector_for("BL55076", "{write: 00 A5},\n {expect: {ram: '6'}}");
  const Finding expectation = run_vector(vector, {}).finding.value_or(Finding{});
  EXPECT_EQ(expectation.kind, Finding::Kind::Expectation);
  EXPECT_EQ(expectation.position.line, 4);
  EXPECT_EQ(expectation.expected + " " + expectation.actual, "6 5");
  const Finding mismatch =
      run_vector(vector, {.clone = faulty(Fault::NoAck)}).finding.value_or(expectation);
  EXPECT_EQ(mismatch.kind, Finding::Kind::Mismatch);
  EXPECT_EQ(mismatch.position.line, 3);
}

TEST(Findings, EveryKindOfExpectationCanFail) {
  for (const char* wrong :
       {"{bus: S 7C-}", "{bus: S 7E+}", "{bus: S 7C 80 S 7D RN=A4}", "{expect: {ram: {1: '5'}}}",
        "{expect: {registers: {pointer: 3}}}", "{expect: {glass: {com1: '1'}}}",
        "{expect: {drive: {com0: C0848484}}}"}) {
    const Vector vector =
        vector_for("BL55072A", std::string("{write: C8 00 A5}, {frames: 1}, ") + wrong);
    for (const Comparison comparison : {Comparison::Exact, Comparison::Portable}) {
      const Outcome outcome = run_vector(vector, {.comparison = comparison});
      EXPECT_EQ(outcome.finding.value_or(Finding{}).kind, Finding::Kind::Expectation) << wrong;
    }
  }
}

// The commit of a write is swept across the tick that starts a frame, a clock at a time.
TEST(Races, EitherOutcomeIsRight) {
  for (const Fault fault : {Fault::Sound, Fault::SlowTicks}) {
    std::int64_t races = 0;
    for (int ns = 0; ns < 5000; ns += 83) {
      const Vector vector = vector_for(
          "BL55076",
          fmt::format("{{wait: {}ns}}, {{write: '48'}}, {{wait: 3ms}}", 13'227'000 + ns));
      const Outcome outcome = run_vector(vector, {.clone = faulty(fault), .pacing = Pacing::Real});
      EXPECT_EQ(outcome.status, Outcome::Status::Passed) << ns << describe(outcome);
      races += outcome.totals.races;
    }
    EXPECT_GE(races, 16);
  }
}

TEST(Portable, ARunThatComparesNothingIsNoPass) {
  const Part& part = *find_part("BL55076");
  const auto clone = without_probes(own_clone(part));
  EXPECT_EQ(run_vector(vector_for(part.name, "{wait: 1ms}"), portable_setup(clone)).status,
            Outcome::Status::Skipped);
  EXPECT_TRUE(passes(display(), portable_setup(clone)));
}

TEST(Portable, SendsNoVoidMessage) {
  struct Counter : Monitor {
    void on_wire(const Board&, BusLines master) override {
      falls += !master.scl && scl ? 1 : 0;
      scl = master.scl;
    }
    bool scl = true;
    int falls = 0;
  };
  for (const auto& [comparison, falls] :
       {std::pair{Comparison::Exact, 0}, {Comparison::Portable, 1}}) {
    Counter counter;
    const Outcome outcome =
        run_vector(vector_for("BL55080", "{bus: SP}"), {.comparison = comparison},
                   std::array<Monitor*, 1>{&counter});
    EXPECT_FALSE(outcome.finding) << describe(outcome);
    EXPECT_EQ(counter.falls, falls);
  }
}

// Lit and dark RMS voltages from physics, which neither the model nor the RTL was written from.
TEST(Rms, TheModelsAndTheRtlsPinsGiveTheTable) {
  struct Meter : Monitor {
    void on_frames(const Board&, std::span<const FrameRecord> records) override {
      model = records[0].half_slots;
    }
    void on_outputs(int, Time, std::int64_t, const Pins& pins, std::uint32_t) override {
      if (rtl.empty() || rtl.back() != pins) rtl.push_back(pins);
    }
    std::vector<Pins> model;
    std::vector<Pins> rtl;
  };
  const auto rms = [](std::span<const Pins> half_slots, int seg) {
    double sum = 0;
    for (const Pins& pins : half_slots) sum += std::pow((pins.seg(seg) - pins.com(0)) / 12.0, 2);
    return std::sqrt(sum / static_cast<double>(half_slots.size()));
  };
  struct Row {
    const char* chip;
    const char* mode;
    double lit;
    double dark;
  };
  for (const Row& row : std::initializer_list<Row>{{"BL55076", "C9", 1, 0},
                                                   {"BL55077", "CE", 0.791, 0.354},
                                                   {"BL55070", "CA", 0.745, 0.333},
                                                   {"BL55066", "CF", 0.707, 0.408},
                                                   {"BL55028", "CB", 0.638, 0.333},
                                                   {"BL55076", "CC", 0.661, 0.433},
                                                   {"BL55076", "C8", 0.577, 0.333},
                                                   {"BL55072A", "C8", 0.577, 0.333},
                                                   {"BL55080", "F1", 0.424, 0.293}}) {
    Meter meter;
    const std::array<Monitor*, 1> monitors{&meter};
    const Vector vector =
        vector_for(row.chip, fmt::format("{{write: {} 00 80}}, {{frames: 2}}", row.mode));
    ASSERT_EQ(run_vector(vector, {}, monitors).status, Outcome::Status::Passed);
    for (const auto frame : {std::span<const Pins>(meter.model),
                             std::span<const Pins>(meter.rtl).last(meter.model.size())}) {
      EXPECT_NEAR(rms(frame, 0), row.lit, 0.0005) << row.chip << " " << row.mode;
      EXPECT_NEAR(rms(frame, 1), row.dark, 0.0005) << row.chip << " " << row.mode;
    }
  }
}

}  // namespace
}  // namespace bl55::test
