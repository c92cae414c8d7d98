#include "design/vpi/module/values.hpp"

#include <algorithm>

namespace bl55::vpi {
namespace {

char bit_of(bool value) { return value ? '1' : '0'; }

char combined(Operator which, char left, char right) {
  const char decisive = which == Operator::And ? '0' : '1';
  if (which != Operator::Xor && (left == decisive || right == decisive)) return decisive;
  if (!is_known(left) || !is_known(right)) return 'x';
  return which == Operator::Xor ? bit_of(left != right) : left;
}

Bits shifted(Operator which, const Bits& bits, std::uint64_t amount) {
  const size_t count = std::min<std::uint64_t>(amount, bits.size());
  return resized(which == Operator::ShiftLeft ? Bits(count, '0') + bits : bits.substr(count),
                 bits.size());
}

Bits calculated(Operator which, std::uint64_t left, std::uint64_t right, size_t width) {
  using enum Operator;
  switch (which) {
    case Multiply: return bits_of(left * right, width);
    case Divide: return right == 0 ? Bits(width, 'x') : bits_of(left / right, width);
    case Modulo: return right == 0 ? Bits(width, 'x') : bits_of(left % right, width);
    case Add: return bits_of(left + right, width);
    case Subtract: return bits_of(left - right, width);
    case Less: return {bit_of(left < right)};
    case AtMost: return {bit_of(left <= right)};
    case Greater: return {bit_of(left > right)};
    default: return {bit_of(left >= right)};
  }
}

}  // namespace

Bits bits_of(std::uint64_t number, size_t width) {
  Bits bits(width, '0');
  for (size_t at = 0; at < width && number != 0; ++at, number >>= 1) bits[at] = bit_of(number & 1);
  return bits;
}

std::optional<std::uint64_t> number_of(std::string_view bits) {
  std::uint64_t number = 0;
  for (auto bit = bits.rbegin(); bit != bits.rend(); ++bit) {
    if (!is_known(*bit)) return std::nullopt;
    number = number << 1 | (*bit == '1' ? 1 : 0);
  }
  return number;
}

Bits resized(Bits bits, size_t width) {
  bits.resize(width, '0');
  return bits;
}

Bits slice(const Bits& bits, std::uint64_t offset, size_t width) {
  Bits part = offset < bits.size() ? bits.substr(offset, width) : "";
  part.resize(width, 'x');
  return part;
}

char truth_of(const Bits& bits) {
  if (bits.find('1') != Bits::npos) return '1';
  return bits.find_first_not_of('0') == Bits::npos ? '0' : 'x';
}

Bits operate(Operator which, const Bits& left, const Bits& right) {
  using enum Operator;
  switch (which) {
    case And:
    case Xor:
    case Or: {
      Bits result = left;
      for (size_t at = 0; at < left.size(); ++at) result[at] = combined(which, left[at], right[at]);
      return result;
    }
    case ShiftLeft:
    case ShiftRight: {
      const std::optional<std::uint64_t> amount = number_of(right);
      return amount ? shifted(which, left, *amount) : Bits(left.size(), 'x');
    }
    case Unequal: return {truth_of(operate(Xor, left, right))};
    case Equal: return operate(Xor, operate(Unequal, left, right), "1");
    case Same: return {bit_of(left == right)};
    case NotSame: return {bit_of(left != right)};
    case BothTrue: return {combined(And, truth_of(left), truth_of(right))};
    case EitherTrue: return {combined(Or, truth_of(left), truth_of(right))};
    default: {
      const std::optional<std::uint64_t> first = number_of(left);
      const std::optional<std::uint64_t> second = number_of(right);
      const size_t width = which < Less ? left.size() : 1;
      return first && second ? calculated(which, *first, *second, width) : Bits(width, 'x');
    }
  }
}

Bits merged(Bits left, const Bits& right) {
  for (size_t at = 0; at < left.size(); ++at) {
    if (left[at] != right[at]) left[at] = 'x';
  }
  return left;
}

}  // namespace bl55::vpi
