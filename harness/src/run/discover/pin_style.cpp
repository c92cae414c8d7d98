#include "run/discover/pin_style.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "base/support/text.hpp"
#include "base/yaml/node.hpp"
#include "run/discover/levels.hpp"

namespace bl55::discover {
namespace {

using clone::Draft;

constexpr int widest_code = 14;
/// With this drive voltage, a pin of so many volts reads as that number.
constexpr double raw_volts = abi::full_voltage;

std::string code_level(int bits, const std::string& twelfths) {
  if (bits == 4 && twelfths == "$code") return {};
  return fmt::format("{{bits: {}, twelfths: {}}}", bits, yaml::quoted(twelfths));
}

/// The one-bit outputs without a role, as many as one probe holds, the likeliest bias select first.
std::vector<std::string> spare_outputs(const Draft& draft) {
  std::vector<std::string> names;
  for (const clone::Port& port : draft.top.ports) {
    if (port.direction == clone::Direction::Output && port.bits() == 1 && !draft.names(port)) {
      names.push_back(port.name);
    }
  }
  std::stable_partition(names.begin(), names.end(), [](const std::string& name) {
    return lowercase(name).find("bias") != std::string::npos;
  });
  names.resize(std::min<size_t>(names.size(), 8));
  return names;
}

int changes_of(const Trace& trace, size_t pin) {
  int changes = 0;
  for (size_t at = 1; at < trace.size(); ++at) {
    changes += trace[at].pins[pin] != trace[at - 1].pins[pin] ? 1 : 0;
  }
  return changes;
}

size_t busiest_pin(const Trace& trace) {
  constexpr std::array pins{Sample::com0, Sample::com1, Sample::dark_seg};
  return std::ranges::max(pins, {}, [&](size_t pin) { return changes_of(trace, pin); });
}

/// A lit SEG pin is on a rail, while some other pin is between the rails.
bool is_pwm(const Trace& trace) {
  return changes_of(trace, busiest_pin(trace)) > 4 * (changes_of(trace, Sample::lit_seg) + 1);
}

/// The commonest number of clocks from one rise of a pin to its next.
std::int64_t pwm_period(const Trace& trace, Time clock) {
  const size_t pin = busiest_pin(trace);
  std::map<std::int64_t, int> counts{{1, 0}};
  std::optional<Time> rise;
  for (size_t at = 1; at < trace.size(); ++at) {
    if (trace[at].pins[pin] <= trace[at - 1].pins[pin]) continue;
    if (rise) ++counts[std::max<std::int64_t>((trace[at].time - *rise + clock / 2) / clock, 1)];
    rise = trace[at].time;
  }
  return std::ranges::max_element(counts, {}, [](auto one) { return one.second; })->first;
}

class PinSettler {
 public:
  explicit PinSettler(Draft& draft) : draft_(draft) {}

  bool run(const Subject& subject, std::int64_t& pwm_clocks) {
    // At 1/3 bias, and at 1/2 if the part has it.
    std::vector<Trace> traces;
    std::vector<int> outputs;
    for (const bool half_bias : {false, true}) {
      if (half_bias && !registers_of(draft_.part()).contains(Register::HalfBias)) break;
      Bench bench(subject);
      bench.show_picture({.half_bias = half_bias});
      // PWM changes so often that the picture takes many more changes to appear.
      traces.push_back(bench.watch(bits() == 1 ? 150'000 : 100));
      if (bits() == 1 && is_pwm(traces.back())) {
        const Frequency clock = bench.traits().clock;
        pwm_clocks = std::lcm(std::max<std::int64_t>(pwm_clocks, 1),
                              pwm_period(traces.back(), clock.period()));
        draft_.level = average_level(pwm_clocks, clock);
      }
      outputs.push_back(bench.probe().registers.pointer);
    }
    if (pwm_clocks != 0) {
      draft_.findings.push_back(
          fmt::format("its pins are PWM, with a period of {} clocks", pwm_clocks));
      return true;
    }
    if (bits() > 1) return bits() <= widest_code && settle_code(traces, outputs);
    int highest = 0;
    for (const auto& values : showing_of(traces[0], 1)) highest = std::max(highest, values[1]);
    draft_.level = bits() == 1 ? "{floating: 6}" : fmt::format("{{volts: {}}}", highest / 1000.0);
    const auto explains = [&](bool half_bias) {
      return highest > 0 &&
             showing_of(traces[half_bias], highest / 12.0) == showing_of(draft_.part(), half_bias);
    };
    return accept(explains, traces.size(),
                  bits() == 1 ? "its pins are tri-state" : "its pins are voltages");
  }

 private:
  [[nodiscard]] int bits() const { return draft_.pins->com.bits(); }

  template <class Explains>
  bool accept(Explains explains, size_t biases, const std::string& finding) {
    const bool third = explains(false);
    const bool half = biases > 1 && explains(true);
    if (!third && !half) return false;
    draft_.findings.push_back(finding);
    if (biases > 1 && third != half) {
      draft_.offers.push_back(fmt::format("supports: {{half_bias: [{}]}}", half ? 1 : 0));
      draft_.to_do.push_back(fmt::format(
          "its levels are right only at 1/{} bias; if it is meant to lack the other, add `{}`",
          half ? 2 : 3, draft_.offers.back()));
    }
    return true;
  }

  bool settle_code(const std::vector<Trace>& traces, const std::vector<int>& outputs) {
    const int moved = outputs.front() ^ outputs.back();
    std::string at_half_bias;
    if (moved != 0) {
      const int bit = std::countr_zero(static_cast<unsigned>(moved));
      at_half_bias =
          ((outputs.back() >> bit & 1) != 0 ? "dut." : "!dut.") + spare_outputs(draft_)[bit];
    }
    const auto explains = [&](const Ladder& ladder, bool half_bias) {
      return size_t{half_bias} < traces.size() &&
             ladder.explains(showing_of(traces[half_bias], 1), draft_.part(), half_bias);
    };
    std::vector<Ladder> ladders = usual_ladders(draft_.part(), bits());
    std::erase_if(ladders,
                  [&](const Ladder& one) { return !one.half_bias_taps.empty() && moved == 0; });
    if (ladders.empty()) return false;
    const Ladder& best = *std::ranges::max_element(ladders, {}, [&](const Ladder& ladder) {
      return (explains(ladder, false) ? 2 : 0) + (explains(ladder, true) ? 1 : 0);
    });
    const bool by_number = best.choice == Ladder::Choice::ByNumber;
    if (!accept([&](bool half_bias) { return explains(best, half_bias); }, traces.size(),
                fmt::format(
                    "each pin {} the levels {}, in twelfths{}",
                    by_number ? "is a number for" : "has switches to", fmt::join(best.taps, ", "),
                    best.half_bias_taps.empty() ? "" : ", which an output moves at 1/2 bias"))) {
      return false;
    }
    if (by_number) {
      std::string twelfths = level_expression(best.taps, bits());
      if (!best.half_bias_taps.empty()) {
        twelfths = fmt::format("{} && ($code == 1 || $code == 2) ? 6 : {}", at_half_bias, twelfths);
      }
      draft_.level = code_level(bits(), twelfths);
    } else {
      add_switches(best, at_half_bias);
    }
    return true;
  }

  void add_switches(const Ladder& ladder, const std::string& at_half_bias) {
    for (size_t tap = 0; tap < ladder.taps.size(); ++tap) {
      clone::DraftSwitch one{draft_.pins->com.by_bit[tap], draft_.pins->seg.by_bit[tap],
                             std::to_string(ladder.taps[tap])};
      if (!ladder.half_bias_taps.empty() && ladder.half_bias_taps[tap] != ladder.taps[tap]) {
        one.twelfths =
            fmt::format("{} ? {} : {}", at_half_bias, ladder.half_bias_taps[tap], one.twelfths);
      }
      for (auto* texts : {&one.com, &one.seg}) {
        if (ladder.choice != Ladder::Choice::ByOneLow) continue;
        for (std::string& text : *texts) text = fmt::format("!{}", text);
      }
      draft_.switches.push_back(one);
    }
  }

  Draft& draft_;
};

}  // namespace

void show_raw_pins(Draft& draft) {
  const int bits = draft.pins->com.bits();
  const std::vector<std::string> spare = spare_outputs(draft);
  draft.level = bits == 1 ? "{floating: 6}"
                          : fmt::format("{{volts: {}}}", bits == 0 ? raw_volts / 1000 : raw_volts);
  for (clone::PinGroup* group : {&draft.pins->com, &draft.pins->seg}) {
    if (bits < 2) continue;
    group->whole.clear();
    for (const std::string& code : group->codes) group->whole.push_back("1.0 * " + code);
  }
  if (!spare.empty()) {
    draft.probes = fmt::format("{{pointer: \"{{dut.{}}}\"}}",
                               fmt::join(spare.rbegin(), spare.rend(), ", dut."));
  }
}

PinStyle settle_pins(const Subject& raw, Draft& draft) {
  PinStyle style;
  style.is_settled = PinSettler(draft).run(raw, style.pwm_clocks);
  return style;
}

void guess_level(Draft& draft) {
  if (!draft.pins) return;
  const int bits = draft.pins->com.bits();
  const int step = bits > 3 ? 1 : bits == 3 ? 2 : 4;
  draft.level = bits == 0 ? "{volts: 3.3}"
                : bits == 1
                    ? "{average: 20us}"
                    : code_level(bits, step == 1 ? "$code" : fmt::format("$code * {}", step));
  draft.to_do.emplace_back("check `level`, which is a guess; one-hot enables need `switches`");
}

std::string average_level(std::int64_t pwm_clocks, Frequency clock) {
  const double period = 1e6 * static_cast<double>(pwm_clocks) / clock.hertz;
  const double window = period * std::max(1.0, std::round(10 / period));
  return fmt::format("{{average: {:.6g}us}}", std::min(window, 500.0));
}

}  // namespace bl55::discover
