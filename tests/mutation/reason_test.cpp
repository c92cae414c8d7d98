#include "reason.hpp"

#include <gmock/gmock.h>

#include "bl55/vector/reader.hpp"
#include "support/without_probes.hpp"

namespace bl55::mutation {
namespace {

/// How a clone departs from our RTL.
struct Oddity {
  std::int64_t ticks_heard = 0;  ///< After so many, it misses the next `ticks_missed`.
  std::int64_t ticks_missed = 0;
  std::optional<int> wrong_column{};  ///< In the probe.
};

class OddInstance final : public Instance {
 public:
  OddInstance(std::unique_ptr<Instance> inner, Oddity oddity)
      : inner_(std::move(inner)), left_(oddity) {}

  std::int64_t run(abi::Inputs inputs, const abi::Burst& burst) override {
    if (inputs.reset || burst.ticks <= 0 || left_.ticks_missed == 0)
      return inner_->run(inputs, burst);
    const bool hears = left_.ticks_heard > 0;
    --(hears ? left_.ticks_heard : left_.ticks_missed);
    return inner_->run(inputs, {.clocks = 1, .ticks = hears ? 1 : 0});
  }
  [[nodiscard]] const abi::Outputs& outputs() const override { return inner_->outputs(); }
  [[nodiscard]] State probe() override {
    State state = inner_->probe();
    if (left_.wrong_column) state.ram[*left_.wrong_column] |= 1;
    return state;
  }

 private:
  std::unique_ptr<Instance> inner_;
  Oddity left_;
};

class OddClone final : public Clone {
 public:
  explicit OddClone(Oddity oddity) : oddity_(oddity) {}

  [[nodiscard]] const CloneTraits& traits() const override { return inner_->traits(); }
  [[nodiscard]] std::unique_ptr<Instance> instantiate(
      const InstanceOptions& options) const override {
    return std::make_unique<OddInstance>(inner_->instantiate(options), oddity_);
  }
  [[nodiscard]] std::shared_ptr<const Clone> variant(std::uint32_t /*number*/) const override {
    return nullptr;
  }

 private:
  std::shared_ptr<const Clone> inner_ = own_clone(*find_part("BL55080"));
  Oddity oddity_;
};

Reason reason_of(Oddity oddity, const std::string& steps) {
  const auto clone = std::make_shared<const OddClone>(oddity);
  const Vector vector = parse_vector("chip: BL55080\nsteps:\n" + steps);
  return reason_for(std::array{&vector}, {.clone = clone},
                    {.clone = test::without_probes(clone), .comparison = Comparison::Portable});
}

TEST(Reason, RamAtPowerOnIsOurChoice) {
  EXPECT_EQ(reason_of({.wrong_column = 5}, "  - write: 00 FF\n").text(),
            "ram.power-on (unknown state)");
}

TEST(Reason, AScanThatLosesATickShowsTheSameGlass) {
  const Reason reason = reason_of({.ticks_heard = 100, .ticks_missed = 1},
                                  "  - write: 00 FF\n  - write: 71\n  - frames: 4\n");
  EXPECT_EQ(reason.text(), "bu.frame (same glass)") << reason.evidence;
}

TEST(Reason, AScanThatStopsIsAHoleThoughTheVectorEndsTooSoonForPortable) {
  const Reason reason = reason_of({.ticks_heard = 100, .ticks_missed = INT64_MAX},
                                  "  - write: 00 FF\n  - write: 71\n  - wait: 8ms\n");
  EXPECT_EQ(reason.kind, Reason::Hole);
  EXPECT_THAT(reason.evidence, testing::HasSubstr("portable fails it if held"));
}

TEST(Reason, NoDifferenceIsNoExcuse) {
  EXPECT_EQ(reason_of({}, "  - write: 00 FF\n").kind, Reason::Hole);
}

}  // namespace
}  // namespace bl55::mutation
