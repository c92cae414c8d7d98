#include "run/discover/settle.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "design/clone/starter.hpp"
#include "run/discover/pin_style.hpp"
#include "run/discover/timing.hpp"

namespace bl55::discover {
namespace fs = std::filesystem;
namespace {

using clone::Draft;
using clone::Role;

// The first build's `$variant` has a bit that inverts each bus line's output, then one for each
// tie.
constexpr int first_tie_bit = 3;
constexpr size_t most_ties_tried = 16;

/// The output that says when a line is driven, if it has one.
clone::Connection* driver_of(Draft& draft, const clone::BusLine& line) {
  for (const Role role : {line.pull, line.enable}) {
    if (draft.ports.contains(role)) return &draft.ports.at(role);
  }
  return nullptr;
}

class Settler {
 public:
  Settler(Draft& draft, fs::path folder) : draft_(draft), folder_(std::move(folder)) {}

  /// False if the design does not answer, and so nothing is settled.
  bool run() {
    Subject raw = build(raw_draft());
    if (!settle_polarities(raw)) return false;
    const PinStyle style = settle_pins(raw, draft_);
    if (!style.is_settled) {
      guess_level(draft_);
      draft_.to_do.emplace_back(
          "check `clock` and `latency`, which need the levels to be measured");
      return true;
    }
    Subject subject = build(draft_);
    settle_part(subject);
    settle_ticks(subject);
    settle_timing(subject, style);
    return true;
  }

 private:
  [[nodiscard]] Subject build(const Draft& draft) const {
    return build_subject(clone::parse_clone_file(text_of(draft, folder_), folder_ / "clone.yaml"));
  }

  [[nodiscard]] Draft raw_draft() const {
    Draft raw = draft_;
    show_raw_pins(raw);
    for (size_t line = 0; line < clone::bus_lines.size(); ++line) {
      if (clone::Connection* driver = driver_of(raw, clone::bus_lines[line])) {
        *driver = {
            fmt::format("{} ^ {}$variant[{}]", driver->port, driver->inverted ? "!" : "", line)};
      }
    }
    for (size_t at = 0; at < std::min(raw.ties.size(), most_ties_tried); ++at) {
      clone::DraftTie& tie = raw.ties[at];
      if (tie.port.bits() == 1) tie.value += fmt::format(" ^ $variant[{}]", first_tie_bit + at);
    }
    return raw;
  }

  /// A line that is driven all the time has its output the wrong way up.
  static bool answers_somehow(Subject& subject) {
    const std::uint32_t ties = subject.variant;
    try {
      subject.variant |= Bench(subject).driven_when_idle();
    } catch (const CloneFault&) {
      return false;
    }
    if (answers(subject)) return true;
    return std::exchange(subject.variant, ties) != ties && answers(subject);
  }

  bool settle_polarities(Subject& subject) {
    const auto tries = static_cast<int>(std::min(draft_.ties.size(), most_ties_tried));
    for (int tie = -1; tie < tries; ++tie) {
      for (const bool inverts_reset : {false, true}) {
        subject.variant = tie < 0 ? 0 : 1U << (first_tie_bit + tie);
        subject.inverts_reset = inverts_reset;
        if ((inverts_reset && !draft_.ports.contains(Role::Reset)) || !answers_somehow(subject)) {
          continue;
        }
        if (inverts_reset) draft_.ports.at(Role::Reset).inverted ^= true;
        if (tie >= 0)
          draft_.ties[tie].value = std::to_string(1 - std::stoi(draft_.ties[tie].value));
        for (size_t line = 0; line < clone::bus_lines.size(); ++line) {
          clone::Connection* driver = driver_of(draft_, clone::bus_lines[line]);
          if (driver != nullptr) driver->inverted ^= (subject.variant >> line & 1) != 0;
        }
        draft_.findings.emplace_back("it answers on the bus with these ports and ties");
        return true;
      }
    }
    return false;
  }

  /// Parts with the same pins differ only in sleep, and share a build.
  void settle_part(Subject& subject) {
    if (draft_.parts.size() < 2) return;
    const bool has_sleep = sleeps(subject);
    std::erase_if(draft_.parts, [&](const Part* part) { return part->has_sleep != has_sleep; });
    subject.file.traits.part = &draft_.part();
    draft_.findings.push_back(fmt::format("it {} on command, as a {} does",
                                          has_sleep ? "sleeps" : "does not sleep",
                                          draft_.part().name));
  }

  void move_port(Role from, Role to) { draft_.ports[to] = draft_.ports.extract(from).mapped(); }

  void settle_ticks(Subject& subject) {
    bool rewired = false;
    for (const auto& [strobe, wave] :
         {std::pair{Role::ExternalTick, Role::ExternalClock}, {Role::Tick, Role::Oscillator}}) {
      const bool external = strobe == Role::ExternalTick;
      if (!draft_.ports.contains(strobe) || (external && !draft_.part().has_clock_select()))
        continue;
      const std::string port = draft_.ports.at(strobe).port;
      const TickUse use = tick_use(subject, external);
      if (use == TickUse::Edge) {
        move_port(strobe, wave);
        draft_.findings.push_back(fmt::format("{} is a true clock, and no strobe", port));
      } else if (use == TickUse::None) {
        draft_.ports.erase(strobe);
        draft_.ties.push_back({{.name = port}, "0"});
        draft_.findings.push_back(fmt::format("it scans with {} held low", port));
        rewired = true;
      } else if (use == TickUse::Unknown) {
        draft_.to_do.push_back(fmt::format("check that {} is {}", port, row_of(strobe).meaning));
      }
    }
    if (rewired) subject = build(draft_);
  }

  void settle_timing(const Subject& subject, const PinStyle& style) {
    const Timing timing = measure_timing(subject, draft_.clock.has_value());
    const bool has_clock = draft_.ports.contains(Role::Clock);
    if (!timing.scans) draft_.to_do.emplace_back("no frames were seen, so check the clocks");
    if (has_clock && timing.clock_is_oscillator) {
      draft_.findings.push_back(draft_.ports.at(Role::Clock).port +
                                " is the oscillator, with one rise a tick");
      move_port(Role::Clock, Role::Oscillator);
    } else if (has_clock) {
      const std::string clock = clone::clock_text(timing.clock);
      if (timing.frame_gives_clock) {
        draft_.findings.push_back("its frame rate is right with a clock of " + clock);
      } else if (!draft_.clock || draft_.clock->hertz != timing.clock.hertz) {
        draft_.to_do.push_back("nothing in it tells its clock; set `clock` if that is not " +
                               clock);
      }
      draft_.clock = timing.clock;
      if (style.pwm_clocks != 0) draft_.level = average_level(style.pwm_clocks, timing.clock);
    }
    if (draft_.ports.contains(Role::Clock) || !draft_.top.oscillators.empty()) {
      draft_.latency = latency_for(timing.latency);
      draft_.findings.push_back(fmt::format("it responds within {} clocks", timing.latency));
    }
    if (!timing.keeps_up) {
      draft_.to_do.emplace_back("it cannot follow the bus at the part's top speed; check `clock`");
    } else if (!timing.has_pads) {
      draft_.offers.emplace_back("pads: ideal");
      draft_.to_do.emplace_back(
          "spikes or a short hold time upset it; if its pads see to those, add `pads: ideal`");
    }
  }

  Draft& draft_;
  fs::path folder_;
};

}  // namespace

void settle(Draft& draft, const fs::path& folder) {
  if (!can_run(draft)) return leave_unsettled(draft);
  std::string obstacle =
      fmt::format("it does not answer at address {:02X}; check `ports`, `tie` and `chip`",
                  draft.part().address);
  try {
    Draft settled = draft;
    if (Settler(settled, fs::is_directory(folder) ? folder : fs::current_path()).run()) {
      draft = settled;
      return;
    }
  } catch (const InputError& error) {
    obstacle = fmt::format("it could not be built: {}", error.what());
  } catch (const CloneFault& fault) {
    obstacle = fmt::format("it stopped while it ran: {}", fault.what());
  }
  draft.to_do.push_back(obstacle);
  leave_unsettled(draft);
}

void leave_unsettled(Draft& draft) {
  guess_level(draft);
  if (draft.parts.size() > 1) {
    draft.to_do.push_back(
        fmt::format("check `chip`, as {} has the same pins", draft.parts[1]->name));
  }
  for (const clone::DraftTie& tie : draft.ties) {
    draft.to_do.push_back(
        fmt::format("check that the input {} may be tied to {}", tie.port.name, tie.value));
  }
  draft.to_do.emplace_back("check each polarity, `clock` and `latency`, which are guesses");
}

}  // namespace bl55::discover
