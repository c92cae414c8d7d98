#include "design/vpi/module/expression.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

namespace bl55::vpi {
namespace {

using enum Operator;

constexpr size_t integer_width = 32;
constexpr size_t widest = 1 << 16;

struct BinaryRow {
  std::string_view sign;
  int rank;  ///< A higher one binds more tightly.
  Operator which;
};

constexpr std::array<BinaryRow, 20> binary_rows{{
    // clang-format off
    {"*", 10, Multiply}, {"/", 10, Divide}, {"%", 10, Modulo}, {"+", 9, Add}, {"-", 9, Subtract},
    {"<<", 8, ShiftLeft}, {">>", 8, ShiftRight},
    {"<", 7, Less}, {"<=", 7, AtMost}, {">", 7, Greater}, {">=", 7, AtLeast},
    {"==", 6, Equal}, {"!=", 6, Unequal}, {"===", 6, Same}, {"!==", 6, NotSame},
    {"&", 5, And}, {"^", 4, Xor}, {"|", 3, Or}, {"&&", 2, BothTrue}, {"||", 1, EitherTrue},
    // clang-format on
}};

/// A value that its context only fills with zeros.
template <class Value>
Expression sized(size_t width, bool is_constant, Value value) {
  return {width, [value](size_t context) { return resized(value(), context); }, is_constant};
}

Expression constant(const Bits& bits) {
  return sized(bits.size(), true, [bits] { return bits; });
}

Expression filled(char bit) {
  return {1, [bit](size_t context) { return Bits(context, bit); }, true};
}

Expression binary(Operator which, const Expression& left, const Expression& right) {
  const size_t width = std::max(left.width, right.width);
  const bool is_constant = left.is_constant && right.is_constant;
  if (which >= BothTrue) {
    return sized(1, is_constant, [=] { return operate(which, left.value(), right.value()); });
  }
  if (which >= Less) {
    return sized(1, is_constant,
                 [=] { return operate(which, left.evaluate(width), right.evaluate(width)); });
  }
  const bool shifts = which >= ShiftLeft;
  return {shifts ? left.width : width,
          [=](size_t context) {
            return operate(which, left.evaluate(context),
                           right.evaluate(shifts ? right.width : context));
          },
          is_constant};
}

Expression reduced(Operator which, const Expression& operand) {
  return sized(1, operand.is_constant, [=] {
    Bits result = which == And ? "1" : "0";
    for (const char bit : operand.value()) result = operate(which, result, {bit});
    return result;
  });
}

// The bench gives a `real` as a signed number of microvolts.
Bits real_bits(const Bits& microvolts) {
  const std::optional<std::uint64_t> number = number_of(microvolts);
  if (!number) return Bits(64, 'x');
  return bits_of(std::bit_cast<std::uint64_t>(static_cast<std::int32_t>(*number) * 1e-6), 64);
}

class Parser {
 public:
  Parser(Tokens& tokens, const Names& names) : tokens_(tokens), names_(names) {}

  Expression choice() {
    Expression condition = chain(1);
    if (!tokens_.take_if("?")) return condition;
    const Expression yes = choice();
    tokens_.require(":");
    const Expression no = choice();
    return {std::max(yes.width, no.width),
            [=](size_t context) {
              const char truth = truth_of(condition.value());
              if (is_known(truth)) return (truth == '1' ? yes : no).evaluate(context);
              return merged(yes.evaluate(context), no.evaluate(context));
            },
            condition.is_constant && yes.is_constant && no.is_constant};
  }

  [[nodiscard]] size_t count_of(const Expression& expression) const {
    const auto number = expression.is_constant ? number_of(expression.value()) : std::nullopt;
    if (!number || *number > widest) tokens_.fail("this needs a small constant");
    return *number;
  }

 private:
  Expression chain(int rank) {
    Expression left = unary();
    while (true) {
      const auto* row = std::ranges::find(binary_rows, tokens_.next(), &BinaryRow::sign);
      if (row == binary_rows.end() || row->rank < rank) return left;
      tokens_.take();
      left = binary(row->which, left, chain(row->rank + 1));
    }
  }

  Expression unary() {
    if (tokens_.take_if("!")) return binary(Equal, reduced(Or, unary()), filled('0'));
    if (tokens_.take_if("~")) return binary(Xor, unary(), filled('1'));
    if (tokens_.take_if("-")) return binary(Subtract, filled('0'), unary());
    if (tokens_.take_if("&")) return reduced(And, unary());
    if (tokens_.take_if("|")) return reduced(Or, unary());
    if (tokens_.take_if("^")) return reduced(Xor, unary());
    if (tokens_.take_if("(")) return closed_by(")");
    if (tokens_.take_if("{")) return concatenation();
    const std::string word = tokens_.take();
    if (tokens_.take_if("'(")) return cast(word == "int" ? integer_width : count_of(number(word)));
    if (word.starts_with('$')) return call(word);
    if (word.find_first_of("0123456789'") == 0) return number(word);
    if (std::isalpha(static_cast<unsigned char>(word[0])) == 0) tokens_.fail("a value is missing");
    return selection(word);
  }

  Expression closed_by(std::string_view sign) {
    Expression inner = choice();
    tokens_.require(sign);
    return inner;
  }

  Expression cast(size_t width) {
    const Expression inner = closed_by(")");
    return sized(width, inner.is_constant,
                 [=] { return resized(inner.evaluate(std::max(width, inner.width)), width); });
  }

  Expression call(const std::string& name) {
    if (name != "$bits" && name != "$unsigned" && name != "$realtobits") {
      tokens_.fail(name + " cannot be used under GHDL");
    }
    tokens_.require("(");
    const Expression inner = closed_by(")");
    if (name == "$bits") return constant(bits_of(inner.width, integer_width));
    if (name == "$realtobits") return sized(64, false, [=] { return real_bits(inner.value()); });
    return sized(inner.width, inner.is_constant, [=] { return inner.value(); });
  }

  Expression concatenation() {
    std::vector<Expression> parts{choice()};
    if (tokens_.take_if("{")) {
      const size_t count = count_of(parts[0]);
      parts.assign(count, concatenation());
    }
    while (tokens_.take_if(",")) parts.push_back(choice());
    tokens_.require("}");
    size_t width = 0;
    for (const Expression& part : parts) width += part.width;
    if (width == 0 || width > widest) tokens_.fail("this has no bits, or too many");
    return sized(width, std::ranges::all_of(parts, &Expression::is_constant), [parts] {
      Bits bits;
      for (auto part = parts.rbegin(); part != parts.rend(); ++part) bits += part->value();
      return bits;
    });
  }

  [[nodiscard]] Bits digits_of(const std::string& text, char base) const {
    const size_t width = base == 'b' ? 1 : base == 'o' ? 3 : base == 'h' ? 4 : 0;
    const std::string_view digits =
        std::string_view("0123456789abcdef").substr(0, width == 0 ? 10 : 1U << width);
    const std::string allowed = std::string(digits) + (width == 0 ? "" : "xz");
    if (text.empty() || text.find_first_not_of(allowed) != std::string::npos ||
        (width == 0 && base != 'd')) {
      tokens_.fail("under GHDL a number must be an unsigned integer");
    }
    if (width == 0) return bits_of(std::strtoull(text.c_str(), nullptr, 10), 64);
    Bits bits;
    for (const char digit : text) {
      bits.insert(0, digit > 'f' ? Bits(width, digit) : bits_of(digits.find(digit), width));
    }
    return bits;
  }

  [[nodiscard]] Expression number(std::string text) const {
    std::erase(text, '_');
    for (char& letter : text)
      letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    const size_t mark = text.find('\'');
    if (mark == std::string::npos) return constant(resized(digits_of(text, 'd'), integer_width));
    if (text.size() == 2 && text.find_first_of("01xz") == 1) return filled(text[1]);
    Bits bits = digits_of(text.substr(std::min(mark + 2, text.size())), text[mark + 1]);
    const size_t width = mark == 0 ? integer_width : count_of(number(text.substr(0, mark)));
    bits.resize(std::max<size_t>(width, 1), is_known(bits.back()) ? '0' : bits.back());
    return constant(bits);
  }

  Expression selection(const std::string& name) {
    const Named signal = names_(name);
    if (!tokens_.take_if("[")) return sized(signal.width, signal.is_constant, signal.read);
    Expression lowest = choice();
    size_t count = 1;
    if (tokens_.take_if("+:")) {
      count = count_of(choice());
    } else if (tokens_.take_if(":")) {
      const size_t highest = count_of(lowest);
      lowest = choice();
      count = highest + 1 - std::min(count_of(lowest), highest + 1);
    }
    const size_t size = signal.width / signal.element;
    if (count == 0 || count > size || (lowest.is_constant && count_of(lowest) + count > size)) {
      tokens_.fail(name + " has only the bits [" + std::to_string(size - 1) + ":0]");
    }
    tokens_.require("]");
    const size_t width = count * signal.element;
    return sized(width, signal.is_constant && lowest.is_constant, [=] {
      return slice(signal.read(), number_of(lowest.value()).value_or(size) * signal.element, width);
    });
  }

  Tokens& tokens_;
  const Names& names_;
};

}  // namespace

Expression read_expression(Tokens& tokens, const Names& names) {
  return Parser(tokens, names).choice();
}

size_t read_constant(Tokens& tokens, const Names& names) {
  Parser parser(tokens, names);
  return parser.count_of(parser.choice());
}

}  // namespace bl55::vpi
