// The judge on traces that are built by hand from docs/chips.md: no clone, simulator or clock.
#include "judge/judge.hpp"

#include <gmock/gmock.h>

namespace bl55::test {
namespace {

using namespace std::chrono_literals;
using Answer = Judge::Answer;

/// A BL55072A at 1/3 bias, as a logic analyser and a scope would see it.
class Trace {
 public:
  /// Changes the pins of a half-slot, which is given with its slot and whether it is the second.
  using Flaw = std::function<void(Voltages&, int slot, bool second)>;

  explicit Trace(RuleSet waived = {}, Time resolution = {})
      : judge({.chips = {{.device = {find_part("BL55072A")}, .resolution = resolution}},
               .waived = waived,
               .sees_conditions = true}) {
    judge.power_on({});
    hold(1ms);
  }

  void write(std::initializer_list<int> bytes, bool acknowledges = true) {
    set_bus(true, false);
    for (const int byte : bytes) {
      for (int bit = 7; bit >= 0; --bit) clock(((byte >> bit) & 1) != 0, false);
      clock(true, acknowledges);
    }
    clock(false, false);
    set_bus(true, true);
  }

  /// Column 0 holds rows 0 and 2, and column 1 row 3.
  void show_picture() { write({0x7C, 0xC8, 0x00, 0xA1}); }

  void scan(int frames, const Flaw& flaw = {}, Time frame = 12500us) {
    for (int half = 0; half < 8 * frames; ++half) {
      const int slot = order[half / 2 % order.size()];
      const bool inverted = (inverts_by_frame ? half / 8 : half) % 2 != 0;
      const auto level = [&](int twelfths) {
        return Voltages::of((inverted ? 12 - twelfths : twelfths) / 12.0);
      };
      Voltages pins = Voltages::all(level(4));
      for (int com = 0; com < 4; ++com) pins.com(com) = level(com == slot ? 0 : 8);
      if (slot % 2 == 0) pins.seg(0) = level(12);
      if (slot == 3) pins.seg(1) = level(12);
      if (flaw) flaw(pins, slot, half % 2 != 0);
      if (gap != Time{}) drive(Voltages::all(gap_value), gap);
      drive(pins, frame / 8 - gap);
    }
  }

  void drive(const Voltages& pins, Time length) {
    sample_.pins = pins;
    hold(length);
  }

  /// The rules that are broken, once the trace has ended.
  std::vector<std::string_view> broken() {
    judge.finish();
    std::vector<std::string_view> names;
    for (const Finding& finding : judge.findings())
      names.push_back(name_of(finding.rule.value_or(Rule{})));
    return names;
  }

  Judge judge;
  std::vector<int> order{0, 1, 2, 3};  ///< Of the slots, over and over.
  bool inverts_by_frame = false;
  Time gap{};  ///< At the start of each half-slot, with all pins at `gap_value`.
  Voltages::Value gap_value = 0;

 private:
  void hold(Time length) {
    judge.take(sample_);
    sample_.time += length;
    judge.reach(sample_.time);
  }

  void set_bus(bool scl, bool sda) {
    sample_.master = {scl, sda};
    hold(2us);
  }

  void clock(bool sda, bool chip_pulls) {
    set_bus(false, sample_.master.sda);
    sample_.pulls.sda = chip_pulls ? Pull::Low : Pull::Released;
    set_bus(false, sda);
    set_bus(true, sda);
  }

  Sample sample_{};
};

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

TEST(Judge, HoldsWhatItHasSeenAndNothingElse) {
  Trace trace;
  trace.show_picture();
  EXPECT_EQ(trace.judge.answer(Rule::BusCommandAck), Answer::Held);
  EXPECT_EQ(trace.judge.answer(Rule::BuFill), Answer::NotShown);
  EXPECT_TRUE(trace.judge.needs().glass);
  trace.scan(12);
  EXPECT_THAT(trace.broken(), IsEmpty());
  EXPECT_FALSE(trace.judge.needs().glass);
  for (const Rule rule : {Rule::BuFill, Rule::BuFrame, Rule::DriveLevels, Rule::DriveInversion}) {
    EXPECT_EQ(trace.judge.answer(rule), Answer::Held) << name_of(rule);
  }
  for (const Rule rule : {Rule::BuBlink, Rule::BuRead, Rule::BusSpike, Rule::BusSpeed,
                          Rule::PcfFill, Rule::DriveWrite, Rule::DriveOrder}) {
    EXPECT_EQ(trace.judge.answer(rule), Answer::NotShown) << name_of(rule);
  }
}

TEST(Judge, BreaksTheRuleOfEachFlaw) {
  const auto seg = [](int pin, auto change) {
    return [=](Voltages& pins, int slot, bool second) { change(pins.seg(pin), slot, second); };
  };
  using Value = Voltages::Value;
  for (const auto& [rule, signal, flaw] :
       std::initializer_list<std::tuple<Rule, const char*, Trace::Flaw>>{
           {Rule::BuFill, "pixel com1/seg0",
            seg(0,
                [](Value&pin, int slot, bool second) {
                  if (slot == 1) pin = Voltages::of(second ? 0.0 : 1.0);
                })},
           {Rule::DriveInversion, "DC on com0/seg7",
            seg(7, [](Value&pin, int, bool) { pin += Voltages::of(0.02); })},
           {Rule::DriveLevels, "RMS voltage of com0/seg7",
            seg(7, [](Value&pin, int, bool) { pin = Voltages::of(0.5); })},
           {Rule::DriveDefined, "seg7",
            seg(7, [](Value&pin, int, bool) { pin = Voltages::floating; })},
           {Rule::DriveDefined, "seg7",
            seg(7, [](Value&pin, int, bool) { pin = Voltages::shorted; })},
           {Rule::DriveDefined, "seg1",
            seg(1, [](Value&pin, int, bool) { pin = Voltages::undefined; })}}) {
    Trace trace;
    trace.show_picture();
    trace.scan(14, flaw);
    EXPECT_THAT(trace.broken(), Contains(name_of(rule)));
    EXPECT_EQ(trace.judge.answer(rule), Answer::Broken);
    EXPECT_EQ(signal_name(trace.judge.findings().front()), signal);
  }
}

TEST(Judge, WantsAnAck) {
  Trace trace;
  trace.write({0x7C}, false);
  EXPECT_THAT(trace.broken(), ElementsAre("bus.command-ack"));
}

TEST(Judge, AllowsWhatTheGlassDoesNotNotice) {
  for (const Voltages::Value between : {Voltages::of(0.0), Voltages::of(0.5), Voltages::floating}) {
    Trace trace;
    trace.gap = 30us;
    trace.gap_value = between;
    trace.show_picture();
    trace.scan(12, [](Voltages& pins, int, bool) {
      // No pin touches a rail, and unwritten RAM shows as X.
      for (Voltages::Value& pin : pins.pins)
        pin = std::clamp(pin, Voltages::of(0.002), Voltages::of(0.998));
      pins.seg(9) = Voltages::undefined;
    });
    EXPECT_THAT(trace.broken(), IsEmpty());
    EXPECT_EQ(trace.judge.answer(Rule::DriveLevels), Answer::Held);
  }
}

TEST(Judge, WantsEachSlotOnceAFrameInAnyOrder) {
  for (const bool by_frame : {false, true}) {
    for (const auto& [order, frame, right] :
         std::initializer_list<std::tuple<std::vector<int>, Time, bool>>{
             {{0, 1, 2, 3, 1, 2, 3, 0, 2, 3, 0, 1, 3, 0, 1, 2}, 12500us, true},
             {{0, 1, 2, 3, 3, 2, 1, 0}, 12500us, true},
             {{0, 1, 2, 3, 1, 0, 2, 3}, 12500us, true},
             {{0, 1, 2, 3, 1, 0, 2, 3}, 9ms, false},
             {{0, 1, 2, 3, 0, 1, 0, 3}, 12500us, false},
             {{0, 1, 0, 1, 0, 1, 2, 3, 2, 3, 2, 3}, 12500us, false},
             {{0, 1, 2, 3, 2, 1}, 12500us, false}}) {
      Trace trace;
      trace.order = order;
      trace.inverts_by_frame = by_frame;
      if (by_frame) trace.write({0x7C, 0x26});
      trace.show_picture();
      trace.scan(20, {}, frame);
      EXPECT_EQ(trace.broken().empty(), right) << by_frame << testing::PrintToString(order);
      if (right) {
        EXPECT_EQ(trace.judge.answer(Rule::BuFrame), Answer::Held);
      }
    }
  }
}

TEST(Judge, JudgesThePixelsWhosePinsAreObserved) {
  for (const bool wrong : {false, true}) {
    Trace trace;
    trace.show_picture();
    trace.scan(12, [&](Voltages& pins, int, bool) {
      Voltages probed = Voltages::all(Voltages::unobserved);
      probed.com(2) = pins.com(2);
      probed.seg(0) = pins.seg(wrong ? 1 : 0);
      pins = probed;
    });
    EXPECT_EQ(trace.judge.answer(Rule::BuFill), wrong ? Answer::Broken : Answer::Held);
    EXPECT_EQ(trace.judge.totals().pixels, trace.judge.totals().frames);
  }
}

// The datasheet allows 56 to 104 frames a second.
TEST(Judge, FindsTheFrameRateAndHoldsTheChipToIt) {
  for (const auto& [first, later, right] : {std::tuple{17ms, 17ms, true},
                                            {10ms, 10ms, true},
                                            {19ms, 19ms, false},
                                            {9ms, 9ms, false},
                                            {15ms, 16ms, false}}) {
    Trace trace;
    trace.show_picture();
    trace.scan(14, {}, first);
    trace.scan(4, {}, later);
    EXPECT_EQ(trace.judge.answer(Rule::BuFrame), right ? Answer::Held : Answer::Broken)
        << later.count();
  }
}

TEST(Judge, UnderAWaivedFrameRateStillWantsAScan) {
  Trace slow({Rule::BuFrame});
  slow.show_picture();
  slow.scan(20, {}, 40ms);
  EXPECT_THAT(slow.broken(), IsEmpty());
  EXPECT_EQ(slow.judge.answer(Rule::BuFill), Answer::Held);
  for (int frame = 0; frame < 20; ++frame) slow.drive(Voltages::all(0), 40ms);
  EXPECT_THAT(slow.broken(), Contains("drive.levels"));
}

TEST(Judge, GivesAWriteTimeForItsOwnPixelsAlone) {
  for (const int column : {1, 2}) {
    Trace trace;
    trace.show_picture();
    trace.scan(12);
    trace.write({0x7C, 0x02, 0x00});
    trace.scan(1, [&](Voltages& pins, int, bool) { pins.seg(column) = pins.seg(0); });
    trace.scan(6);
    EXPECT_EQ(trace.judge.answer(Rule::DriveWrite), column == 2 ? Answer::Held : Answer::Broken);
    EXPECT_EQ(trace.judge.answer(Rule::BuFill), Answer::Held);
  }
}

TEST(Judge, WantsNoDcOnADisplayThatIsOff) {
  for (const double seg : {1.0, 0.95}) {
    Trace trace;
    Voltages pins = Voltages::all(Voltages::full);
    pins.seg(3) = Voltages::of(seg);
    for (int frame = 0; frame < 20; ++frame) trace.drive(pins, 12ms);
    EXPECT_EQ(trace.judge.answer(Rule::DriveOff), seg == 1 ? Answer::Held : Answer::Broken);
  }
}

TEST(Judge, AllowsForTheEdgesThatAveragingRoundsOff) {
  // With 6% of each half-slot at no voltage, a lit pixel gets 0.560 in place of 0.577.
  for (const Time resolution : {Time{}, Time(94us)}) {
    Trace trace({}, resolution);
    trace.gap = 94us;
    trace.gap_value = Voltages::of(0.5);
    trace.show_picture();
    trace.scan(12);
    EXPECT_EQ(trace.broken().empty(), resolution != Time{});
  }
}

TEST(Judge, KnowsNothingAfterAGapUntilTheTrafficDefinesIt) {
  Trace trace;
  trace.judge.lose_track(1ms);
  trace.scan(12);
  EXPECT_EQ(trace.judge.totals().frames, 0);
  trace.write({0x7C, 0xEA, 0xE8, 0xC8, 0x00, 0xA1});
  trace.scan(12);
  EXPECT_THAT(trace.broken(), IsEmpty());
  EXPECT_EQ(trace.judge.answer(Rule::BuFill), Answer::Held);
}

}  // namespace
}  // namespace bl55::test
