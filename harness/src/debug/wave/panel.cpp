#include "debug/wave/panel.hpp"

#include <fmt/core.h>

namespace bl55::wave {
namespace {

// VCD has no strings, so the text is a vector of ASCII codes.
constexpr int decoded_letters = 60;

}  // namespace

Panel::Panel(Signals& signals, const Part& part, const CloneTraits* clone) : signals_(signals) {
  using R = const Readings&;
  add("", "mismatch", 1, [](R r) { return r.mismatch; });
  add("bus", "step", 32, [](R r) { return r.step; });
  add("bus", "line", 32, [](R r) { return r.line; });
  add("bus", "scl", 1, [](R r) { return r.wire.scl; });
  add("bus", "sda", 1, [](R r) { return r.wire.sda; });
  add("bus", "master_sda", 1, [](R r) { return r.master.sda; });
  decoded_ = declare("bus", "decoded", 8 * decoded_letters);

  add("expected", "sda_pull", 1, [](R r) { return r.model.pulls_sda(); });
  if (part.cascadable) {
    add("expected", "sync_pull", 1, [](R r) { return r.model.scan().pulls_sync(); });
  }
  add("expected", "frame", 32,
      [](R r) { return r.model.scan().running() ? r.model.scan().frame_number() : -1; });
  add("expected", "half_slot", 4, [](R r) { return r.model.scan().half_slot(); });
  add_pins("expected", part, [](R r) -> const Pins& { return r.model.pins(); });
  add_state("expected", part, registers_of(part), part.segs, [](R r) { return &r.model.state(); });
  if (clone == nullptr) return;

  add("actual", "sda_pull", 1, [](R r) { return (r.pulls & abi::pulls_sda) != 0; });
  if (clone->pulls_sync) {
    add("actual", "sync_pull", 1, [](R r) { return (r.pulls & abi::pulls_sync) != 0; });
  }
  add_pins("actual", part, [](R r) -> const Pins& { return r.pins; });
  add_state("actual", part, clone->probed_registers, clone->probes_ram ? part.segs : 0,
            [](R r) { return r.probed ? &*r.probed : nullptr; });
}

int Panel::declare(const char* scope, const std::string& name, int width) {
  Variable variable{{"bl55"},
                    width > 1 ? fmt::format("{} [{}:0]", name, width - 1) : name,
                    signals_.add_signal(width)};
  if (*scope != 0) variable.scope.emplace_back(scope);
  signals_.add_variable(variable);
  return variable.signal;
}

void Panel::add(const char* scope, const std::string& name, int width,
                std::function<std::int64_t(const Readings&)> read) {
  watched_.push_back({declare(scope, name, width), std::move(read)});
}

void Panel::add_pins(const char* scope, const Part& part, const Pins& (*pins)(const Readings&)) {
  for (int pin = 0; pin < part.coms; ++pin) {
    add(scope, fmt::format("com{}", pin), 4, [=](const Readings& r) { return pins(r).com(pin); });
  }
  for (int pin = 0; pin < part.segs; ++pin) {
    add(scope, fmt::format("seg{}", pin), 4, [=](const Readings& r) { return pins(r).seg(pin); });
  }
}

void Panel::add_state(const char* scope, const Part& part, RegisterSet registers, int columns,
                      const State* (*state)(const Readings&)) {
  for (const Register which : registers) {
    add(scope, std::string(name_of(which)), 8,
        [=](const Readings& r) { return state(r) != nullptr ? state(r)->registers[which] : -1; });
  }
  for (int column = 0; column < columns; ++column) {
    add(scope, fmt::format("ram{}", column), part.coms,
        [=](const Readings& r) { return state(r) != nullptr ? state(r)->ram[column] : -1; });
  }
}

void Panel::show(Stamp time, const Readings& readings) {
  for (Watched& watched : watched_) {
    const std::int64_t value = watched.read(readings);
    if (value == watched.shown) continue;
    watched.shown = value;
    std::string bits(signals_.width(watched.signal), 'x');
    for (size_t bit = 0; bit < bits.size() && value >= 0; ++bit) {
      bits[bits.size() - 1 - bit] = "01"[value >> bit & 1];
    }
    signals_.add_change({time, watched.signal, std::move(bits)});
  }
}

void Panel::show_decoded(Stamp time, std::string text) {
  text.resize(decoded_letters, ' ');
  std::string bits;
  for (const unsigned char letter : text) bits += fmt::format("{:08b}", letter);
  signals_.add_change({time, decoded_, std::move(bits)});
}

}  // namespace bl55::wave
