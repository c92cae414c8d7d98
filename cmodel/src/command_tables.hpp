#pragma once

#include "bl55/model/command.hpp"

namespace bl55 {

// Each is null for an undefined opcode.
const Opcode* decode_pcf(const Part& part, Command command);
const Opcode* decode_bl55072a(Command command);
const Opcode* decode_bl55080(Command command);

}  // namespace bl55
