#include <algorithm>

#include "debug/shrink/search.hpp"

namespace bl55::shrinking {
namespace {

// A repeat that is longer than this is unrolled only once its count has come down.
constexpr std::int64_t most_steps_unrolled = 256;

/// Finds a small `value` that still fails: the smallest, if all above that one do.
void lower(Search& search, std::int64_t value,
           const std::function<void(Vector&, std::int64_t)>& set) {
  const auto fails_with = [&](std::int64_t tried) {
    return search.attempt([&](Vector& vector) { set(vector, tried); });
  };
  if (value <= 1 || fails_with(1)) return;
  // Once it is as low as it goes, another round costs one run and not a search.
  if (!fails_with(--value)) return;
  for (std::int64_t passing = 1; value - passing > 1;) {
    const std::int64_t middle = passing + std::min(passing, (value - passing) / 2);
    (fails_with(middle) ? value : passing) = middle;
  }
}

template <class Action>
void lower_field(Search& search, size_t index, std::int64_t Action::*field) {
  const auto* action = std::get_if<Action>(&search.vector().steps[index].action);
  if (action == nullptr) return;
  lower(search, action->*field, [&](Vector& vector, std::int64_t value) {
    std::get<Action>(vector.steps[index].action).*field = value;
  });
}

void lower_wait(Search& search, size_t index) {
  const auto* wait = std::get_if<WaitStep>(&search.vector().steps[index].action);
  if (wait == nullptr) return;
  constexpr Time unit = std::chrono::microseconds(100);
  lower(search, wait->time / unit, [&](Vector& vector, std::int64_t value) {
    vector.steps[index].action = WaitStep{value * unit};
  });
}

void shorten(Search& search, size_t index) {
  lower_field(search, index, &FramesStep::count);
  lower_field(search, index, &StallStep::ticks);
  lower_wait(search, index);
}

void shrink_repeat(Search& search, size_t index) {
  const auto repeat_in = [index](auto& vector) {
    return std::get_if<RepeatStep>(&vector.steps[index].action);
  };
  if (repeat_in(search.vector()) == nullptr) return;
  lower_field(search, index, &RepeatStep::times);
  const RepeatStep repeat = *repeat_in(search.vector());
  if (repeat.times * std::ssize(repeat.steps) <= most_steps_unrolled || repeat.times == 1) {
    search.attempt([&](Vector& vector) {
      auto at = vector.steps.erase(vector.steps.begin() + index);
      for (std::int64_t turn = 0; turn < repeat.times; ++turn) {
        at = vector.steps.insert(at, repeat.steps.begin(), repeat.steps.end());
      }
    });
    return;
  }
  search.remove_stretches([&] { return repeat_in(search.vector())->steps.size(); },
                          [&](Vector& vector, size_t first, size_t end) {
                            std::vector<Step>& steps = repeat_in(vector)->steps;
                            steps.erase(steps.begin() + first, steps.begin() + end);
                          });
}

/// Returns false for a step that is about the device that has gone.
bool renumber(Step& step, int removed) {
  return std::visit(
      [&](auto& action) {
        if constexpr (requires { action.steps; }) {
          std::vector<Step> kept;
          for (Step& inner : action.steps) {
            if (renumber(inner, removed)) kept.push_back(std::move(inner));
          }
          action.steps = std::move(kept);
        } else if constexpr (requires { action.device; }) {
          if (action.device == removed) return false;
          if (action.device > removed) --action.device;
        }
        return true;
      },
      step.action);
}

void remove_device(Vector& vector, int device) {
  vector.devices.erase(vector.devices.begin() + device);
  Step all{RepeatStep{1, std::move(vector.steps)}};
  renumber(all, device);
  vector.steps = std::move(std::get<RepeatStep>(all.action).steps);
}

/// Ties a lone chip's SA0 low, and sends its traffic to the new address.
void lower_sa0(Vector& vector) {
  const std::uint8_t address = vector.devices[0].address();
  vector.devices[0].sa0 = false;
  bool after_start = false;
  for (Step& step : vector.steps) {
    auto* bus = std::get_if<BusStep>(&step.action);
    for (size_t at = 0; bus != nullptr && at < bus->tokens.size(); ++at) {
      Token& token = bus->tokens[at];
      if (after_start && token.value >> 1 == address) token.value &= ~2U;
      after_start = token.kind == Token::Kind::Start;
    }
  }
}

}  // namespace

void cut_tail(Search& search) {
  // The finding counts steps as played, and so is never before the step as written.
  const auto played = static_cast<size_t>(search.finding().step);
  if (played < search.vector().steps.size()) {
    search.attempt([&](Vector& vector) { vector.steps.resize(played); });
  }
}

void try_real_pacing(Search& search) {
  if (search.finding().signal != Finding::Signal::Sync) return;
  search.attempt([](Vector& vector) { vector.asks_real_pacing = true; },
                 [](const Finding& finding) { return finding.needs_real_pacing; });
}

void lengthen_blink(Search& search) {
  if (search.finding().signal != Finding::Signal::BlinkPeriod) return;
  search.attempt([](Vector& vector) {
    auto* frames = std::get_if<FramesStep>(&vector.steps.back().action);
    if (frames != nullptr) frames->count += frames->count / 2;
  });
}

void remove_steps(Search& search) {
  search.remove_stretches([&] { return search.vector().steps.size(); },
                          [](Vector& vector, size_t first, size_t end) {
                            const auto begin = vector.steps.begin();
                            vector.steps.erase(begin + first, begin + end);
                          });
  for (size_t index = 0; index < search.vector().steps.size(); ++index) {
    shrink_repeat(search, index);
  }
}

void simplify_board(Search& search) {
  if (!search.finding().needs_real_pacing) {
    search.attempt([](Vector& vector) { vector.asks_real_pacing = false; });
  }
  search.attempt([](Vector& vector) { vector.bus = {}; });
  search.attempt([](Vector& vector) { vector.external_clock.reset(); });
  for (auto device = std::ssize(search.vector().devices) - 1; device >= 0; --device) {
    if (search.vector().devices.size() == 1) break;
    search.attempt([&](Vector& vector) { remove_device(vector, static_cast<int>(device)); });
  }
  if (search.vector().devices.size() > 1) return;
  if (search.vector().devices[0].sa0) search.attempt(lower_sa0);
  // The device select that matched the pins must go with them.
  const std::uint8_t subaddress = search.vector().devices[0].subaddress;
  if (subaddress == 0) return;
  constexpr unsigned device_select = 0x60;
  search.attempt([](Vector& vector) { vector.devices[0].subaddress = 0; });
  search.attempt([&](Vector& vector) {
    vector.devices[0].subaddress = 0;
    for (Step& step : vector.steps) {
      auto* bus = std::get_if<BusStep>(&step.action);
      for (size_t at = 0; bus != nullptr && at < bus->tokens.size(); ++at) {
        std::uint8_t& value = bus->tokens[at].value;
        if ((value & 0x7FU) == (device_select | subaddress)) value &= ~7U;
      }
    }
  });
}

void shorten_times(Search& search) {
  for (size_t index = 0; index + 1 < search.vector().steps.size(); ++index) shorten(search, index);
}

void shorten_last_step(Search& search) { shorten(search, search.vector().steps.size() - 1); }

}  // namespace bl55::shrinking
