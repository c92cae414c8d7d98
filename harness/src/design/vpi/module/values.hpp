#pragma once

#include <cstdint>
#include <optional>
#include <string>

// Four-state vectors, and Verilog's operators on them. All are unsigned.
namespace bl55::vpi {

/// A letter for each bit, the least significant first: 0, 1, x or z.
using Bits = std::string;

[[nodiscard]] constexpr bool is_known(char bit) { return bit == '0' || bit == '1'; }

[[nodiscard]] Bits bits_of(std::uint64_t number, size_t width);
/// Nothing if a bit is X or Z. Bits above the 64th are dropped.
[[nodiscard]] std::optional<std::uint64_t> number_of(std::string_view bits);
/// Cut, or filled with zeros.
[[nodiscard]] Bits resized(Bits bits, size_t width);
/// Bits outside the vector are X.
[[nodiscard]] Bits slice(const Bits& bits, std::uint64_t offset, size_t width);
/// 1 if any bit is, 0 if all are, and else X.
[[nodiscard]] char truth_of(const Bits& bits);

enum class Operator : std::uint8_t {
  // clang-format off
  Multiply, Divide, Modulo, Add, Subtract, And, Xor, Or,  // As wide as their context.
  ShiftLeft, ShiftRight,
  Less, AtMost, Greater, AtLeast, Equal, Unequal, Same, NotSame, BothTrue, EitherTrue,  // One bit.
  // clang-format on
};

/// The operands have one width, apart from those of a shift and of a logical operator.
[[nodiscard]] Bits operate(Operator which, const Bits& left, const Bits& right);
/// What `x ? left : right` gives.
[[nodiscard]] Bits merged(Bits left, const Bits& right);

}  // namespace bl55::vpi
