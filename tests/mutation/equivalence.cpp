#include "equivalence.hpp"

#include <fmt/core.h>

#include <csignal>

#include "bl55/support/error.hpp"
#include "bl55/support/files.hpp"
#include "bl55/support/process.hpp"

namespace bl55::mutation {
namespace {

constexpr int reset_clocks = 16;

bool is_control(const std::string& input) { return input.starts_with("control["); }
bool is_strap(const std::string& input) {
  return input.starts_with("sa0_i") || input.starts_with("subaddress_i");
}

Literal control_bit(const std::string& input, int variant) {
  return (variant >> std::stoi(input.substr(input.find('[') + 1))) & 1;
}

/// The state after the reset: `low`, `high`, or anything else where it depends on what was before.
std::vector<Literal> reset_state(const Circuit& design, int variant) {
  std::vector<Literal> state(design.state_bits(), 2);
  for (int clock = 0; clock < reset_clocks; ++clock) {
    // Every unknown bit is an input of its own, so a constant result holds for all of their values.
    Circuit scratch;
    for (Literal& bit : state) bit = bit > high ? scratch.add_input() : bit;
    const auto input = [&](const std::string& name) {
      if (is_control(name)) return control_bit(name, variant);
      if (is_strap(name)) return scratch.add_input();
      return name == "scl_i" || name == "sda_i" || name == "sync_ni" ? high : low;
    };
    state = scratch.add_step(design, input, state).state;
  }
  return state;
}

}  // namespace

class Prover::Miter {
 public:
  /// With `Outside::Free` the flip-flops outside the region hold anything in every clock, which
  /// spares the solver the counters there.
  enum class Outside : bool { Real, Free };

  Miter(const Prover& prover, const Region& region, Outside outside) : Miter(prover) {
    const size_t pulled = circuit_.add_latch();
    inputs_["sda_i"] = circuit_.both(circuit_.add_input(), circuit_.latch(pulled).now ^ 1);
    std::vector<Literal> state(region.size());
    for (Literal& bit : state) bit = outside == Outside::Free ? circuit_.add_input() : low;
    const Circuit::Step wanted =
        add_copy(0, prover.wanted_start_, outside == Outside::Free ? region : spread_, state);
    const Circuit::Step actual = add_copy(prover.variant_, prover.actual_start_, region, state);
    circuit_.latch(pulled).next = wanted.outputs.at("sda_pull_o");
    for (const auto& [name, output] : actual.outputs) {
      if (!name.starts_with("event_")) require_equal(output, wanted.outputs.at(name));
    }
    for (size_t bit = 0; bit < region.size(); ++bit) {
      if (region[bit]) continue;
      require_equal(actual.state[bit], wanted.state[bit]);
      spread_[bit] = actual.state[bit] != wanted.state[bit];
    }
  }

  Miter(const Prover& prover, const Circuit& bus) : Miter(prover) {
    const size_t first_latch = circuit_.state_bits();
    std::vector<Literal> bus_state(bus.state_bits());
    for (Literal& bit : bus_state) bit = circuit_.latch(circuit_.add_latch()).now;
    const auto bus_input = [&](const std::string& name) { return input(name); };
    // The lines are registered, so they are known before the events are.
    const Circuit::Step lines = circuit_.add_step(
        bus, [](const auto&) { return low; }, bus_state);
    inputs_["scl_i"] = lines.outputs.at("scl_o");
    inputs_["sda_i"] = lines.outputs.at("sda_o");
    std::vector<Literal> state(spread_.size());
    const Circuit::Step wanted = add_copy(0, prover.wanted_start_, spread_, state);
    const Circuit::Step actual = add_copy(prover.variant_, prover.actual_start_, spread_, state);
    for (int bit = 0; bit < 5; ++bit) {
      const std::string event = fmt::format("event_{}", bit);
      inputs_[fmt::format("wanted_i[{}]", bit)] = wanted.outputs.at(event);
      inputs_[fmt::format("actual_i[{}]", bit)] = actual.outputs.at(event);
    }
    const Circuit::Step step = circuit_.add_step(bus, bus_input, bus_state);
    for (size_t bit = 0; bit < bus_state.size(); ++bit)
      circuit_.latch(first_latch + bit).next = step.state[bit];
    differs_ = step.outputs.at("differs_o");
  }

  /// The region, and the flip-flops that it or the mutation feeds.
  [[nodiscard]] const Region& spread() const { return spread_; }
  [[nodiscard]] std::string to_aiger() const { return circuit_.to_aiger(differs_); }

 private:
  explicit Miter(const Prover& prover)
      : design_(prover.design_), spread_(design_.state_bits(), true) {
    const size_t started = circuit_.add_latch();
    circuit_.latch(started).next = high;
    started_ = circuit_.latch(started).now;
    inputs_["rst_ni"] = high;
  }

  Literal input(const std::string& name) {
    const auto [found, is_new] = inputs_.try_emplace(name);
    if (!is_new) return found->second;
    if (!is_strap(name)) return found->second = circuit_.add_input();
    const size_t kept = circuit_.add_latch();
    return found->second = circuit_.latch(kept).next = starting_free(kept);
  }

  Literal starting_free(size_t latch) {
    const Literal first = circuit_.add_input();
    return circuit_.choose(started_, circuit_.latch(latch).now, first);
  }

  void require_equal(Literal a, Literal b) {
    differs_ = circuit_.either(differs_, circuit_.differ(a, b));
  }

  // Gives `state` new latches in the region. Those of AIGER start low, so one that must start high
  // is stored inverted.
  Circuit::Step add_copy(int variant, const std::vector<Literal>& start, const Region& region,
                         std::vector<Literal>& state) {
    std::map<size_t, size_t> latches;
    for (size_t bit = 0; bit < state.size(); ++bit) {
      if (!region[bit]) continue;
      const size_t latch = latches[bit] = circuit_.add_latch();
      state[bit] =
          start[bit] > high ? starting_free(latch) : circuit_.latch(latch).now ^ start[bit];
    }
    const auto inputs = [&](const std::string& name) {
      return is_control(name) ? control_bit(name, variant) : input(name);
    };
    Circuit::Step step = circuit_.add_step(design_, inputs, state);
    for (const auto& [bit, latch] : latches) {
      circuit_.latch(latch).next = step.state[bit] ^ (start[bit] == high ? 1 : 0);
    }
    return step;
  }

  const Circuit& design_;
  Region spread_;
  Circuit circuit_;
  std::map<std::string, Literal> inputs_;
  Literal started_ = low;
  Literal differs_ = low;
};

Prover::Prover(const Circuit& design, int variant, std::filesystem::path file)
    : design_(design),
      variant_(variant),
      file_(std::move(file)),
      wanted_start_(reset_state(design, 0)),
      actual_start_(reset_state(design, variant)) {}

bool Prover::same_pins_by_induction() const {
  const Miter whole(*this, Region(design_.state_bits(), true), Miter::Outside::Real);
  return solve(whole, "pdr -F 2") == Answer::Proved;
}

bool Prover::same_pins_by_containment() const {
  constexpr int most_rounds = 3;
  for (const Miter::Outside outside : {Miter::Outside::Free, Miter::Outside::Real}) {
    Region region(design_.state_bits());
    for (size_t bit = 0; bit < region.size(); ++bit) {
      region[bit] = actual_start_[bit] != wanted_start_[bit] || actual_start_[bit] > high;
    }
    // Once the solver gives up, a wider region would only be harder.
    Answer answer = Answer::Refuted;
    for (int round = 0; round < most_rounds && answer == Answer::Refuted; ++round) {
      region = Miter(*this, region, outside).spread();
      answer = solve(Miter(*this, region, outside), "pdr");
    }
    if (answer == Answer::Proved) return true;
  }
  return false;
}

bool Prover::same_bus_events(const Circuit& lawful_bus) const {
  // Few flip-flops are left, but their invariant is too ragged for PDR. BDDs just list the states.
  return solve(Miter(*this, lawful_bus), "pdr -F 2; dc2; &get; &reachy") == Answer::Proved;
}

Prover::Answer Prover::solve(const Miter& miter, std::string_view engine) const {
  write_file(file_, miter.to_aiger());
  const std::string commands =
      fmt::format("&r {}; &scl; &scorr; &put; {}", file_.filename().string(), engine);
  // ABC's own time limit is by the clock on the wall, which would make a busy machine prove less.
  const ProcessResult result =
      run_process({"prlimit", "--cpu=3", "yosys-abc", "-c", commands}, file_.parent_path());
  const auto says = [&](const char* words) {
    return result.output.find(words) != std::string::npos;
  };
  if (says("Property proved") || says("proved unreachable")) return Answer::Proved;
  if (says("was asserted in frame")) return Answer::Refuted;
  if (says("Property UNDECIDED") || says("Verified only") || result.status == 128 + SIGKILL)
    return Answer::Undecided;
  throw InputError(file_, {}, "ABC gave no answer:\n" + result.output);
}

}  // namespace bl55::mutation
