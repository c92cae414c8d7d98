#include "design/vpi/instance.hpp"

#include <fmt/format.h>

#include <deque>
#include <sstream>

#include "design/clone/diagnostics.hpp"
#include "design/clone/loader.hpp"
#include "design/vpi/trace_text.hpp"

namespace bl55::vpi {
namespace {

/// With each number that stands alone, as an index does, made a star.
std::string family_of(const std::string& name) {
  std::string family;
  for (size_t at = 0; at < name.size();) {
    const size_t end = std::min(name.find_first_not_of("0123456789", at), name.size());
    const bool is_index =
        end > at && at > 0 && std::ispunct(static_cast<unsigned char>(name[at - 1])) != 0;
    family += is_index ? '*' : name[at];
    at = is_index ? end : at + 1;
  }
  return family;
}

// Display RAM needs no reset, so what is as large as a row of it comes last, and only beside an X.
std::string remark_on(const std::string& flip_flops, int row_bits, bool showed_x) {
  constexpr size_t most_named = 8;
  struct Family {
    std::vector<std::string> names;
    int bits = 0;
  };
  std::map<std::string, Family> families;
  std::istringstream words(flip_flops);
  int bits = 0;
  for (std::string name; words >> bits >> name;) {
    Family& family = families[family_of(name)];
    family.names.push_back(name);
    family.bits += bits;
  }
  std::vector<std::string> names;
  for (const bool large : {false, true}) {
    for (const auto& [pattern, family] : families) {
      if ((family.bits >= row_bits) != large || (large && !showed_x)) continue;
      names.push_back(family.names.size() == 1
                          ? family.names[0]
                          : fmt::format("{} ({})", pattern, family.names.size()));
    }
  }
  if (names.size() > most_named) {
    names[most_named] = fmt::format("and {} more", names.size() - most_named);
    names.resize(most_named + 1);
  }
  return names.empty() ? "" : fmt::format("still X after the reset: {}", fmt::join(names, ", "));
}

class RunningSimulator final : public Instance {
 public:
  RunningSimulator(std::shared_ptr<const Simulation> simulation, const Start& start)
      : simulation_(std::move(simulation)), start_(start) {
    begin();
  }

  std::int64_t run(abi::Inputs inputs, const abi::Burst& burst) override {
    const std::int64_t done = step(Kind::Run, {.inputs = inputs, .burst = burst}).clocks;
    if (text_) text_->pass_clocks(burst, done);
    return done;
  }

  void apply(abi::Inputs inputs) override { step(Kind::Apply, {.inputs = inputs}); }

  // Nearly every change of the inputs is followed by a span with the same ones. Both go in one
  // message, and what the change moves at once is reported then, with its true time.
  abi::Progress advance(abi::Inputs inputs, const abi::Span& span) override {
    if (unsent_ && *unsent_ != inputs) {
      send_inputs();
      if (span.until > now_) return {now_, 0};
    }
    if (span.until <= now_) {
      if (inputs != sent_) unsent_ = inputs;
      return {now_, 0};
    }
    return step(Kind::Advance, {.inputs = inputs, .span = span});
  }

  void foresee(std::span<const Move> moves) override {
    if (moves.empty() || tracer_ != nullptr || (unsent_ && *unsent_ != moves.front().inputs))
      return;
    std::string steps;
    for (const Move& move : moves)
      steps += bytes_of(Step{.inputs = move.inputs, .span = move.span});
    const auto results = ask(Kind::Foresee, steps).as_list<Result>();
    auto move = moves.begin();
    for (const Result& result : results) {
      foreseen_.push_back({move->inputs, move->span.until, result});
      if (result.progress.time >= move->span.until) ++move;
    }
  }

  [[nodiscard]] const abi::Outputs& outputs() const override { return result_.outputs; }

  [[nodiscard]] const abi::Outputs& outputs_while_low() const override {
    return result_.outputs.pulsed ? result_.while_low : result_.outputs;
  }

  State probe() override {
    send_inputs();
    probed_ = ask(Kind::Probe).as<Probed>();
    return clone::state_of(probed_.values);
  }

  [[nodiscard]] State undefined_in_probe() const override {
    return clone::state_of(probed_.undefined);
  }

  std::string unreset_flip_flops() override {
    const bool shows_x = showed_x_ || std::ranges::any_of(probed_.undefined.bytes, std::identity());
    return remark_on(ask(Kind::Unreset).bytes, simulation_->file.traits.part->segs, shows_x);
  }

  void trace(abi::Tracer* tracer) override {
    tracer_ = tracer;
    text_.reset();
    if (tracer != nullptr) text_.emplace(*tracer, ask(Kind::Trace).bytes);
  }

  void power_up(InitialState /*initial_state*/, std::uint32_t /*seed*/) override {
    begin();
    trace(tracer_);
  }

 private:
  /// A step that the simulator has made already.
  struct Foreseen {
    abi::Inputs inputs;
    std::int64_t until;
    Result result;
  };

  void begin() {
    child_.emplace(simulation_->command);
    foreseen_.clear();
    now_ = 0;
    sent_ = {};
    unsent_.reset();
    showed_x_ = false;
    result_ = ask(Kind::Start, start_request(*simulation_, start_)).as<Result>();
  }

  void send_inputs() {
    if (unsent_) step(Kind::Advance, {.inputs = *unsent_, .span = {.until = now_}});
  }

  abi::Progress step(Kind kind, const Step& request) {
    constexpr std::uint32_t x_lines = abi::sda_undefined | abi::scl_undefined | abi::sync_undefined;
    sent_ = request.inputs;
    unsent_.reset();
    result_ =
        foreseen_.empty() ? ask(kind, bytes_of(request)).as<Result>() : take_foreseen(request);
    now_ = result_.progress.time;
    showed_x_ |=
        !sent_.reset && ((result_.outputs.pulls & x_lines) != 0 ||
                         std::ranges::count(result_.outputs.voltages, abi::pin_undefined) > 0);
    return result_.progress;
  }

  Result take_foreseen(const Step& request) {
    const Foreseen step = foreseen_.front();
    foreseen_.pop_front();
    if (step.inputs != request.inputs || step.until != request.span.until)
      throw std::logic_error("the simulator has run ahead with other inputs");
    return step.result;
  }

  Message ask(Kind kind, std::string_view bytes = {}) {
    try {
      Message answer = child_->ask(kind, bytes, [this](const std::string& changes) {
        if (!text_) return;
        start_.settings.timed ? text_->take_instants(changes) : text_->take_halves(changes);
      });
      // Flip-flops hold anything until a reset has ended, so an assertion means nothing before.
      const std::string error = child_->take_error();
      if (!error.empty() && !sent_.reset) throw CloneFault(error);
      return answer;
    } catch (const CloneFault& fault) {
      // The same fault must have the same words in every run.
      std::string words = clone::with_spaces(fault.what());
      const std::string folder = simulation_->work.path() / "";
      for (size_t at = 0; (at = words.find(folder)) != std::string::npos;)
        words.erase(at, folder.size());
      throw CloneFault(words);
    }
  }

  std::shared_ptr<const Simulation> simulation_;
  Start start_;
  std::optional<Child> child_;
  Result result_{};
  std::deque<Foreseen> foreseen_;
  Probed probed_{};
  std::int64_t now_ = 0;
  abi::Inputs sent_{};
  std::optional<abi::Inputs> unsent_;
  bool showed_x_ = false;
  abi::Tracer* tracer_ = nullptr;
  std::optional<TraceText> text_;
};

class SimulatedClone final : public Clone {
 public:
  SimulatedClone(std::shared_ptr<const Simulation> simulation, std::uint32_t variant)
      : simulation_(std::move(simulation)), variant_(variant) {}

  [[nodiscard]] const CloneTraits& traits() const override { return simulation_->file.traits; }

  [[nodiscard]] std::unique_ptr<Instance> instantiate(
      const InstanceOptions& options) const override {
    Start start = simulation_->start;
    start.sa0 = options.device.sa0;
    start.subaddress = options.device.subaddress;
    start.variant = variant_;
    return std::make_unique<RunningSimulator>(simulation_, start);
  }

  [[nodiscard]] std::shared_ptr<const Clone> variant(std::uint32_t number) const override {
    return clone_of(simulation_, number);
  }

  [[nodiscard]] std::uint32_t variant_number() const override { return variant_; }

 private:
  std::shared_ptr<const Simulation> simulation_;
  std::uint32_t variant_;
};

}  // namespace

std::shared_ptr<const Clone> clone_of(std::shared_ptr<const Simulation> simulation,
                                      std::uint32_t variant) {
  return std::make_shared<SimulatedClone>(std::move(simulation), variant);
}

}  // namespace bl55::vpi
