#include "run/recording/probes.hpp"

namespace bl55::recording {
namespace {

using Kind = clone::Level::Kind;

static_assert(pins::first_seg == max_coms && abi::full_voltage == Voltages::full);

Voltages::Value from_twelfths(PortExpression::Number twelfths) {
  if (!twelfths) return Voltages::undefined;
  return static_cast<Voltages::Value>(std::min<std::uint64_t>(*twelfths, 24) * pins::twelfth);
}

Voltages::Value decode_code(const Probes& probes, const Probes::Place& place,
                            Probes::Values values) {
  const std::optional<PortExpression>& twelfths = probes.banks.front().twelfths;
  const bool is_tristate = probes.level.kind == Kind::Floating;
  std::uint64_t code = 0;
  for (int bit = 0; bit < probes.level.bits; ++bit) {
    const float value = probes.ports[place.port].bit(values, place.offset + bit);
    if (std::isnan(value)) return Voltages::undefined;
    if (std::isinf(value))
      return is_tristate && twelfths ? from_twelfths(twelfths->number(values)) : Voltages::floating;
    code |= std::uint64_t{value != 0} << bit;
  }
  if (is_tristate) return from_twelfths(code * full_level);
  return from_twelfths(twelfths ? twelfths->number(values, code) : code);
}

Voltages decode_switches(const Probes& probes, Probes::Values values) {
  std::vector<pins::Switch> switches;
  pins::Bits unknown = 0;
  for (const Probes::Bank& bank : probes.banks) {
    pins::Switch& one = switches.emplace_back();
    one.voltage = from_twelfths(bank.twelfths ? bank.twelfths->number(values) : std::nullopt);
    for (const Probes::Place& place : bank.places) {
      const float value = probes.ports[place.port].bit(values, place.offset);
      if (value == 0) continue;
      (value == 1 && one.voltage != Voltages::undefined ? one.closed : unknown) |= pins::Bits{1}
                                                                                   << place.pin;
    }
  }
  abi::Outputs outputs{};
  pins::decode_switches(switches, probes.observed(), outputs);
  Voltages voltages = Voltages::all(Voltages::unobserved);
  pins::for_each_pin(probes.observed(), [&](int pin) {
    voltages.pins[pin] = (unknown >> pin & 1) != 0 ? Voltages::undefined : outputs.voltages[pin];
  });
  return voltages;
}

}  // namespace

Pull Probes::Driver::read(Values values) const {
  const float enabled = enable.bit(values, 0);
  if (enabled == 0) return Pull::Released;
  const float driven = value ? value->bit(values, 0) : 0;
  if (enabled != 1 || std::isnan(driven)) return Pull::Undefined;
  return driven == 0 ? Pull::Low : driven == 1 ? Pull::High : Pull::Released;
}

pins::Bits Probes::observed() const {
  pins::Bits seen = 0;
  for (const VoltagePin& voltage : voltages) seen |= pins::Bits{1} << voltage.pin;
  for (const Bank& bank : banks) {
    for (const Place& place : bank.places) seen |= pins::Bits{1} << place.pin;
  }
  return seen;
}

Voltages Probes::decode(Values values) const {
  if (level.kind == Kind::Switches) return decode_switches(*this, values);
  Voltages decoded = Voltages::all(Voltages::unobserved);
  if (banks.empty()) return decoded;
  for (const Place& place : banks.front().places)
    decoded.pins[place.pin] = decode_code(*this, place, values);
  return decoded;
}

std::pair<pins::Bits, pins::Bits> Probes::high_and_unknown(Values values) const {
  pins::Bits high = 0;
  pins::Bits unknown = 0;
  for (const Place& place : banks.front().places) {
    const float value = ports[place.port].bit(values, place.offset);
    if (value != 0) (value == 1 ? high : unknown) |= pins::Bits{1} << place.pin;
  }
  return {high, unknown};
}

std::string pin_name(int pin) {
  return pin < max_coms ? "com" + std::to_string(pin) : "seg" + std::to_string(pin - max_coms);
}

}  // namespace bl55::recording
