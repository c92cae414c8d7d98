// Uses every public header of release 0.1.0, as its users may. Do not edit it to make it build.
#include <algorithm>
#include <bl55/campaign/campaign.hpp>
#include <bl55/campaign/results.hpp>
#include <bl55/campaign/verdict.hpp>
#include <bl55/campaign/verification.hpp>
#include <bl55/clone/clone.hpp>
#include <bl55/gtest/clone_test.hpp>
#include <bl55/lockstep/lockstep.hpp>
#include <bl55/model/board.hpp>
#include <bl55/model/bus.hpp>
#include <bl55/model/chip.hpp>
#include <bl55/model/command.hpp>
#include <bl55/model/drive.hpp>
#include <bl55/model/enum_set.hpp>
#include <bl55/model/input_filter.hpp>
#include <bl55/model/knowledge.hpp>
#include <bl55/model/memory_access.hpp>
#include <bl55/model/part.hpp>
#include <bl55/model/rule.hpp>
#include <bl55/model/scan.hpp>
#include <bl55/model/state.hpp>
#include <bl55/model/time.hpp>
#include <bl55/play/finding.hpp>
#include <bl55/play/listener.hpp>
#include <bl55/play/player.hpp>
#include <bl55/random/generator.hpp>
#include <bl55/vector/reader.hpp>
#include <bl55/vector/vector.hpp>
#include <bl55/vector/writer.hpp>
#include <sstream>

namespace {

using namespace bl55;
using namespace std::chrono_literals;

constexpr const char* show = "chip: BL55072A\nsteps: [{write: C8 00 80}, {frames: 2}]";

class Released : public CloneTest {
 protected:
  Released() : CloneTest(CLONE_FILE) {}
};

TEST(Model, KeepsItsTypesAndFunctions) {
  const Part& part = *find_part("BL55076");
  const Device device{&part, false, 0};
  Board board(std::array{device}, Frequency{200e3});
  board.set_master(BusLines{true, false});
  EXPECT_EQ(board.event(0).kind, BusEvent::Kind::Start);
  Knowledge knowledge(device, RuleSet{Rule::BusSpike});
  EXPECT_FALSE(knowledge.observe(board.chip(0), board.event(0)));
  EXPECT_TRUE(knowledge.registers().contains(Register::Mux));
  board.run_until(1ms);
  EXPECT_EQ(board.chip(0).pins(), idle_pins(part));
  State state{.registers = reset_registers(part)};
  EXPECT_TRUE(store_data(device, state, 0x80, 8).acknowledged);
  EXPECT_EQ(row_of(state.ram, 0), column_bit(0));
  EXPECT_EQ(decode(part, Command{0x48}).kind, CommandKind::ModeSet);
  EXPECT_EQ(frame_ticks(part, state.registers), 2880);
  EXPECT_EQ(Scan(part).pins(), idle_pins(part));
  EXPECT_EQ(name_of(Rule::DriveLatch), "drive.latch");
  EXPECT_EQ(static_cast<int>(Rule::DriveLatch), 53);
  EXPECT_EQ(to_seconds(scaled(Time(1s), 2)), 2);
  int edges = 0;
  InputFilter filter;
  filter.push(1us, {false, true}, [&](Time, BusLines) { ++edges; });
  filter.flush([&](Time, BusLines) { ++edges; });
  EXPECT_EQ(edges, 1);
}

struct OwnConductor : Conductor, Listener {
  BusTiming timing(const Board&, const BusTiming& asked) override { return asked; }
  bool stretches(const Board&) override { return false; }
  Time frames(const Board&, std::int64_t count) override { return count * 1s; }
  Time settling_time(const Board&) override { return {}; }
  void settled(const Board&) override {}
  void on_token(const Board&, const Token&, Reply reply) override { acks += reply.acknowledged; }
  int acks = 0;
};

TEST(Vectors, AreReadWrittenAndPlayed) {
  const Vector vector = parse_vector(show);
  EXPECT_EQ(parse_vector(to_yaml(vector, "a comment")).devices, vector.devices);
  std::ostringstream text;
  write_header(text, vector);
  for_each_step(vector.steps, [&](const Step& step) { write_step(text, vector, step); });
  EXPECT_EQ(parse_vector(text.str()).steps.size(), 2);
  EXPECT_EQ(to_text(Token{Token::Kind::Start}) + to_text(Pin{Pin::Kind::Seg, 3}), "Sseg3");
  EXPECT_THROW((void)read_vector("absent.yaml"), InputError);
  EXPECT_THROW((void)read_vectors("absent.yaml"), InputError);
  EXPECT_THROW((void)find_vector_files("absent"), InputError);
  OwnConductor conductor;
  const PlayResult result = play(vector, {{&conductor}, true, &conductor});
  EXPECT_EQ(conductor.acks, 4);
  EXPECT_GT(result.time, 2s);
  EXPECT_FALSE(needs_real_pacing(vector));
  EXPECT_EQ(signal_name({Finding::Kind::Mismatch, Finding::Signal::Seg, 3}), "seg3");
  EXPECT_EQ(hex_digits({0xA0, 0xF0}, 2), "Ax");
}

/// A clone of one's own: another, with SEG0 stuck at the lower rail in variant 1.
class OwnClone : public Clone {
 public:
  OwnClone(std::shared_ptr<const Clone> inner, bool stuck)
      : inner_(std::move(inner)), stuck_(stuck) {}
  [[nodiscard]] const CloneTraits& traits() const override { return inner_->traits(); }
  [[nodiscard]] std::unique_ptr<Instance> instantiate(const InstanceOptions& given) const override {
    const InstanceOptions options{given.device, given.initial_state, given.seed};
    return std::make_unique<Own>(inner_->instantiate(options), stuck_);
  }
  [[nodiscard]] std::shared_ptr<const Clone> variant(std::uint32_t number) const override {
    return std::make_shared<OwnClone>(inner_, number == 1);
  }

 private:
  struct Own : Instance {
    Own(std::unique_ptr<Instance> real, bool sticks) : inner(std::move(real)), stuck(sticks) {}
    std::int64_t run(bl55::abi::Inputs inputs, const bl55::abi::Burst& burst) override {
      const std::int64_t done = inner->run(inputs, burst);
      seen = inner->outputs();
      if (stuck) seen.segs[0] &= ~15U;
      return done;
    }
    [[nodiscard]] const bl55::abi::Outputs& outputs() const override { return seen; }
    [[nodiscard]] State probe() override { return inner->probe(); }
    std::unique_ptr<Instance> inner;
    bool stuck;
    bl55::abi::Outputs seen;
  };

  std::shared_ptr<const Clone> inner_;
  bool stuck_;
};

struct OwnMonitor : Monitor {
  void on_instances(std::span<Instance* const> all) override { instances = all.size(); }
  void on_outputs(int, Time, std::int64_t, const Pins&, std::uint32_t) override { ++changes; }
  void on_probes(int, const State&, const State&) override { ++probes; }
  void on_compared(const Compared& compared) override { kinds.insert(compared.kind); }
  void on_last_clock(const Rig&, const std::optional<Finding>&) override { ended = true; }
  size_t instances = 0;
  int changes = 0;
  int probes = 0;
  EnumSet<Compared::Kind> kinds;
  bool ended = false;
};

TEST_F(Released, ClonesRunInLockstep) {
  const Vector vector = parse_vector(show);
  const auto clone = std::make_shared<OwnClone>(own_clone(*vector.devices[0].part), false);
  OwnMonitor monitor;
  const Outcome outcome =
      run_vector(vector, portable_setup(clone), std::array<Monitor*, 1>{&monitor});
  EXPECT_EQ(outcome.status, Outcome::Status::Passed);
  EXPECT_TRUE(monitor.instances == 1 && monitor.changes > 0 && monitor.probes > 0 && monitor.ended);
  EXPECT_TRUE(monitor.kinds.contains({Compared::Kind::Reply, Compared::Kind::Driven}));
  Totals totals;
  for (const auto& [name, count] : total_counts) totals.*count = outcome.totals.*count;
  EXPECT_EQ(totals, outcome.totals);
  const bl55::Setup exact{clone->variant(1),  false,          Comparison::Exact,   Pacing::Fast,
                          InitialState::Ones, BuildOptions{}, Calibration{1, 1, 1}};
  EXPECT_EQ(signal_name(run_vector(vector, exact).finding.value_or(Finding{})), "seg0");
}

TEST_F(Released, CampaignsGiveResults) {
  const Part& part = *lockstep().clone->traits().part;
  EXPECT_TRUE(passes_vector(show));
  EXPECT_TRUE(passes_random_vectors(1, 2));
  EXPECT_FALSE(random_vector(part, 1, 0, random_options(lockstep())).steps.empty());
  EXPECT_GT(default_random_count(lockstep()), 0);
  EXPECT_EQ(random_batch(part, lockstep(), {.count = 3}).size, 3);
  EXPECT_EQ(file_batch(std::array<std::filesystem::path, 1>{"absent"}).size, 1);
  EXPECT_GT(shipped_batch(part).size, 0);
  EXPECT_TRUE(verify(lockstep(), {.count = 1}, {.threads = 2, .shard = {1, 20}}).passed());

  const bl55::Setup broken{.clone = OwnClone(lockstep().clone, false).variant(1)};
  const Batch batch{1, [](std::int64_t) { return "show"; },
                    [](std::int64_t) { return std::vector{parse_vector(show)}; }};
  Results results{.run = describe_run("run", broken)};
  int failures = 0;
  run_batch(batch, broken, {.on_failure = [&](Entry&) { ++failures; }}, results);
  results = merge_shards({results}, std::array<std::string, 1>{"only"});
  EXPECT_TRUE(failures == 1 && results.count(Entry::Status::Failed) == 1 && !results.passed());
  EXPECT_EQ(results.entries.at(0).chips, chips_of(parse_vector(show)));
  EXPECT_NE(results.entries.at(0).explanation, "");
  const std::vector<RuleVerdict> verdicts = verdict_by_rule(results);
  EXPECT_EQ(std::ranges::count(verdicts, RuleVerdict::Status::Failed, &RuleVerdict::status), 1);
  EXPECT_EQ(name_of(RuleVerdict::Status::NotChecked), "not checked");
}

}  // namespace
