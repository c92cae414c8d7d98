#include "miter.hpp"

#include <fmt/core.h>

#include <optional>
#include <set>

namespace bl55::mutation {
namespace {

constexpr int reset_clocks = 16;
constexpr Literal unknown = 2;
constexpr std::string_view register_prefix = "register ";

bool is_strap(const std::string& input) {
  return input.starts_with("sa0_i") || input.starts_with("subaddress_i");
}

bool is_level(const std::string& name) {
  return name.starts_with("com_o") || name.starts_with("seg_o");
}

int index_in(const std::string& name) { return std::stoi(name.substr(name.find('[') + 1)); }

}  // namespace

Variant::Variant(const Circuit& design, int number) : start(design.state_bits(), unknown) {
  const Circuit::Outputs outputs = circuit.add_instance(design, [&](const std::string& name) {
    return name.starts_with("control[") ? (number >> index_in(name)) & high
                                        : circuit.add_input(name);
  });
  circuit.outputs() = outputs;
  for (int clock = 0; clock < reset_clocks; ++clock) {
    // Every unknown bit is an input of its own, so a constant result holds for all of their values.
    Circuit scratch;
    for (Literal& bit : start) bit = bit > high ? scratch.add_input() : bit;
    const auto input = [&](const std::string& name) {
      if (is_strap(name)) return scratch.add_input();
      return name == "scl_i" || name == "sda_i" || name == "sync_ni" ? high : low;
    };
    start = scratch.add_step(circuit, input, start).state;
  }
}

// The mutant's flip-flops are kept as their difference from the original's. "They agree while the
// scan runs" is then one short clause for each, which a solver finds far sooner.
Miter::Miter(const Variant& wanted, const Variant& actual, const Plan& plan)
    : started_(circuit_.delayed(high)) {
  struct Bit {
    std::optional<size_t> original{};
    Literal difference_start = low;
    std::optional<size_t> difference{};
  };
  const size_t size = plan.own.size();
  std::vector<Bit> bits(size);
  std::vector<Literal> wanted_state(size);
  std::vector<Literal> actual_state(size);
  for (size_t at = 0; at < size; ++at) {
    Bit& bit = bits[at];
    if (plan.original == Original::Free) {
      wanted_state[at] = circuit_.add_input();
    } else {
      std::tie(bit.original, wanted_state[at]) = add_flip_flop(wanted.start[at]);
    }
    Literal difference = low;
    if (plan.own[at]) {
      const bool known = wanted.start[at] <= high && actual.start[at] <= high;
      bit.difference_start = known ? wanted.start[at] ^ actual.start[at] : unknown;
      std::tie(bit.difference, difference) = add_flip_flop(bit.difference_start);
      const std::string& word = wanted.circuit.latch(at).word;
      differences_[word] = circuit_.either(differences_[word], difference);
      own_originals_[word].push_back(wanted_state[at]);
    }
    actual_state[at] = circuit_.differ(wanted_state[at], difference);
  }

  // The pulls come from flip-flops, so they are known before the inputs are.
  const auto nothing = [](const std::string&) { return low; };
  connect_world(plan, circuit_.add_step(wanted.circuit, nothing, wanted_state).outputs);
  const auto feed = [&](const std::string& name) { return input(name); };
  const Circuit::Step original = circuit_.add_step(wanted.circuit, feed, wanted_state);
  const Circuit::Step mutant = circuit_.add_step(actual.circuit, feed, actual_state);
  const auto store = [&](size_t latch, Literal start, Literal next) {
    circuit_.latch(latch).next = next ^ (start == high ? high : low);
  };
  for (size_t at = 0; at < size; ++at) {
    const Bit& bit = bits[at];
    const Literal differs = circuit_.differ(original.state[at], mutant.state[at]);
    if (bit.original) store(*bit.original, wanted.start[at], original.state[at]);
    if (bit.difference) {
      store(*bit.difference, bit.difference_start, differs);
    } else {
      add_alarm(fmt::format("{}{}", register_prefix, wanted.circuit.latch(at).word), differs);
    }
  }
  wanted_ = original.outputs;
  actual_ = mutant.outputs;
  compare_pins(plan.world != nullptr);
}

Region Miter::first_differences(const Variant& wanted, const Variant& actual) {
  Region region(wanted.start.size());
  for (size_t bit = 0; bit < region.size(); ++bit) {
    region[bit] = actual.start[bit] != wanted.start[bit] || actual.start[bit] > high;
  }
  return region;
}

Region Miter::reach(const Variant& wanted, const Variant& actual) {
  Region region = first_differences(wanted, actual);
  const Miter shared(wanted, actual, {region, Original::Free});
  for (size_t bit = 0; bit < region.size(); ++bit) {
    const std::string alarm = fmt::format("{}{}", register_prefix, wanted.circuit.latch(bit).word);
    region[bit] = region[bit] || shared.circuit_.outputs().contains(alarm);
  }
  return actual.circuit.reach_of(region);
}

std::string_view Miter::register_of(std::string_view alarm) {
  return alarm.starts_with(register_prefix) ? alarm.substr(register_prefix.size()) : "";
}

void Miter::compare_events(const Circuit& same_events) {
  const Circuit::Outputs alarms = circuit_.add_instance(same_events, [&](const std::string& name) {
    if (name == "clk_i") return low;
    const Circuit::Outputs& side = name.starts_with("wanted_i") ? wanted_ : actual_;
    return side.at(fmt::format("event_{}", index_in(name)));
  });
  circuit_.outputs() = alarms;
}

std::vector<Literal> Miter::guesses() {
  constexpr size_t most_flags = 80;
  std::multimap<size_t, std::vector<Literal>> narrowest_first;
  for (const auto& [word, bits] : own_originals_) narrowest_first.emplace(bits.size(), bits);
  std::vector<Literal> flags{high};
  for (const auto& [width, bits] : narrowest_first) {
    if (flags.size() + 2 * width > most_flags) break;
    for (const Literal bit : bits) flags.insert(flags.end(), {bit, bit ^ 1});
  }
  std::set<Literal> guesses;
  for (const Literal flag : flags) {
    for (const Literal other : flags) guesses.insert(circuit_.both(flag, other));
    for (const auto& [word, differs] : differences_) {
      // A fact about all levels at once would bring them all into the proof of each.
      if (flag == high || !is_level(word)) guesses.insert(circuit_.both(flag, differs));
    }
  }
  return {guesses.upper_bound(high), guesses.end()};
}

void Miter::assume_low(std::span<const Literal> proved) {
  const size_t ever = circuit_.add_latch();
  Literal broken = circuit_.latch(ever).now;
  for (const Literal signal : proved) broken = circuit_.either(broken, signal);
  circuit_.latch(ever).next = broken;
  for (auto& [name, alarm] : circuit_.outputs()) alarm = circuit_.both(alarm, broken ^ 1);
}

// An alarm's first rise is either so many clocks after some state, or sooner after the start.
Circuit Miter::looking_ahead(int clocks) const {
  Circuit ahead;
  std::vector<Literal> state(circuit_.state_bits());
  for (Literal& bit : state) bit = ahead.latch(ahead.add_latch()).now;
  const Literal at_start = ahead.delayed(high) ^ 1;
  Circuit::Outputs risen;
  for (int clock = 0; clock <= clocks; ++clock) {
    const Circuit::Step step = ahead.add_step(
        circuit_, [&](const std::string&) { return ahead.add_input(); }, state);
    state = step.state;
    for (size_t bit = 0; clock == 0 && bit < state.size(); ++bit)
      ahead.latch(bit).next = state[bit];
    for (const auto& [name, alarm] : step.outputs) {
      const Literal counts = clock < clocks ? at_start : risen[name] ^ 1;
      ahead.outputs()[name] = ahead.either(ahead.outputs()[name], ahead.both(alarm, counts));
      risen[name] = ahead.either(risen[name], alarm);
    }
  }
  return ahead;
}

Literal Miter::input(const std::string& name) {
  const auto [found, is_new] = inputs_.try_emplace(name);
  if (!is_new) return found->second;
  if (!is_strap(name)) return found->second = circuit_.add_input();
  const auto [latch, value] = add_flip_flop(unknown);
  return found->second = circuit_.latch(latch).next = value;
}

// AIGER's latches start low, so one that must start high is stored inverted.
std::pair<size_t, Literal> Miter::add_flip_flop(Literal start) {
  const size_t latch = circuit_.add_latch();
  const Literal stored = circuit_.latch(latch).now;
  if (start <= high) return {latch, stored ^ start};
  return {latch, circuit_.choose(started_, stored, circuit_.add_input())};
}

void Miter::connect_world(const Plan& plan, const Circuit::Outputs& chip) {
  if (plan.world == nullptr) {
    const Literal pulled = circuit_.delayed(chip.at("sda_pull_o"));
    inputs_["sda_i"] = circuit_.both(circuit_.add_input(), pulled ^ 1);
    return;
  }
  const Circuit::Outputs lines = circuit_.add_instance(*plan.world, [&](const std::string& name) {
    if (!name.ends_with("_pull_i")) return circuit_.add_input();
    const auto pull = chip.find(name.substr(0, name.size() - 1) + "o");
    return plan.hears_chip && pull != chip.end() ? pull->second : low;
  });
  inputs_["scl_i"] = lines.at("scl_o");
  inputs_["sda_i"] = lines.at("sda_o");
  inputs_["tick_i"] = lines.at("tick_o");
  inputs_["sync_ni"] = lines.at("sync_no");
}

// A lagging pin keeps its level until it takes the original's.
void Miter::compare_pins(bool may_lag) {
  struct Pin {
    Literal differs = low;
    Literal moves = low;
  };
  std::map<std::string, Pin> levels;
  for (const auto& [name, actual] : actual_) {
    const Literal differs = circuit_.differ(actual, wanted_.at(name));
    if (name.starts_with("event_")) continue;
    if (!is_level(name)) {
      add_alarm(name, differs);
      continue;
    }
    Pin& pin = levels[name.substr(0, 3) + std::to_string(index_in(name) / 4)];
    pin.differs = circuit_.either(pin.differs, differs);
    pin.moves = circuit_.either(pin.moves, circuit_.differ(actual, circuit_.delayed(actual)));
  }
  for (const auto& [name, pin] : levels) {
    Literal overdue = pin.differs;
    for (int clock = 0; may_lag && clock < most_lag; ++clock)
      overdue = circuit_.both(pin.differs, circuit_.delayed(overdue));
    add_alarm(name, overdue);
    if (may_lag) add_alarm(name, circuit_.both(started_, circuit_.both(pin.differs, pin.moves)));
  }
}

void Miter::add_alarm(const std::string& name, Literal alarm) {
  if (alarm != low) circuit_.outputs()[name] = circuit_.either(circuit_.outputs()[name], alarm);
}

}  // namespace bl55::mutation
