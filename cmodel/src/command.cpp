#include "command_tables.hpp"

namespace bl55 {
namespace {

// bus.undefined
constexpr Opcode undefined{
    CommandKind::Undefined, "undefined opcode", {}, [](const Part&, State&, Command) {}};

}  // namespace

const Opcode& decode(const Part& part, Command command) {
  const Opcode* opcode = part.is_pcf()                           ? decode_pcf(part, command)
                         : part.commands == CommandSet::Bl55072a ? decode_bl55072a(command)
                                                                 : decode_bl55080(command);
  return opcode != nullptr ? *opcode : undefined;
}

std::string describe(const Part& part, Command command, const State& after) {
  const Opcode& opcode = decode(part, command);
  std::string text(opcode.name);
  if (opcode.kind == CommandKind::Adset && after.read_source != ReadSource::Memory) {
    const bool first = after.read_source == ReadSource::FirstRegister;
    return text + ": selects the " + (first ? "first" : "second") + " read-back register";
  }
  if (!opcode.sets.empty()) text += ':';
  for (const Register which : opcode.sets) {
    text.append(" ").append(name_of(which)).append("=");
    text += std::to_string(after.registers[which]);
  }
  return text;
}

}  // namespace bl55
