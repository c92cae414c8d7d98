#include "run/recording/port_expression.hpp"

#include <algorithm>
#include <cmath>

#include "base/support/text.hpp"
#include "base/support/words.hpp"
#include "stimulus/import/samples.hpp"

namespace bl55::recording {
namespace {

using U64 = std::uint64_t;

constexpr int widest_port = 4096;
constexpr std::size_t longest_expression = 4096;

U64 mask_of(int width) { return width >= 64 ? ~U64{0} : (U64{1} << width) - 1; }

struct Operator {
  std::string_view text;
  int rank;
  bool gives_truth;
  U64 (*apply)(U64, U64);
};

// Longer spellings come before their beginnings.
constexpr Operator operators[] = {
    {"||", 1, true, [](U64 a, U64 b) -> U64 { return a != 0 || b != 0; }},
    {"&&", 2, true, [](U64 a, U64 b) -> U64 { return a != 0 && b != 0; }},
    {"===", 6, true, [](U64 a, U64 b) -> U64 { return a == b; }},
    {"!==", 6, true, [](U64 a, U64 b) -> U64 { return a != b; }},
    {"==", 6, true, [](U64 a, U64 b) -> U64 { return a == b; }},
    {"!=", 6, true, [](U64 a, U64 b) -> U64 { return a != b; }},
    {"<<", 8, false, [](U64 a, U64 b) -> U64 { return b < 64 ? a << b : 0; }},
    {">>", 8, false, [](U64 a, U64 b) -> U64 { return b < 64 ? a >> b : 0; }},
    {"<=", 7, true, [](U64 a, U64 b) -> U64 { return a <= b; }},
    {">=", 7, true, [](U64 a, U64 b) -> U64 { return a >= b; }},
    {"<", 7, true, [](U64 a, U64 b) -> U64 { return a < b; }},
    {">", 7, true, [](U64 a, U64 b) -> U64 { return a > b; }},
    {"|", 3, false, [](U64 a, U64 b) { return a | b; }},
    {"^", 4, false, [](U64 a, U64 b) { return a ^ b; }},
    {"&", 5, false, [](U64 a, U64 b) { return a & b; }},
    {"+", 9, false, [](U64 a, U64 b) { return a + b; }},
    {"-", 9, false, [](U64 a, U64 b) { return a - b; }},
    {"*", 10, false, [](U64 a, U64 b) { return a * b; }},
    {"/", 10, false, [](U64 a, U64 b) -> U64 { return b != 0 ? a / b : 0; }},
    {"%", 10, false, [](U64 a, U64 b) -> U64 { return b != 0 ? a % b : 0; }}};

// One side can decide AND and OR, whatever the other is.
PortExpression::Number combined(const Operator& op, PortExpression::Number a,
                                PortExpression::Number b, int width) {
  if (a && b) return op.apply(*a, *b);
  if (!a && !b) return std::nullopt;
  const U64 known = a ? *a : *b;
  if ((op.text == "&&" || op.text == "&") && known == 0) return 0;
  if (op.text == "||" && known != 0) return 1;
  return op.text == "|" && known == mask_of(width) ? std::optional(known) : std::nullopt;
}

}  // namespace

class PortExpression::Parser {
 public:
  Parser(std::string_view text, const Resolver& resolve, int code_bits)
      : rest_(text), resolve_(resolve), code_bits_(code_bits) {}

  Node whole() {
    if (rest_.size() > longest_expression) throw Unreadable("it is over the limit of 4096 bytes");
    Node node = choice();
    if (!trimmed(rest_).empty()) refuse();
    return node;
  }

 private:
  [[noreturn]] void refuse() const {
    throw Unreadable(trimmed(rest_).empty()
                         ? "it ends too soon"
                         : "it has no meaning here from " + excerpt(trimmed(rest_)));
  }

  bool take(std::string_view token) {
    rest_ = trimmed(rest_);
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }
  void expect(std::string_view token) {
    if (!take(token)) refuse();
  }

  std::string take_name() {
    rest_ = trimmed(rest_);
    const auto in_name = [](char c) {
      return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$' || c == '.' ||
             c == '\'';
    };
    std::string name(rest_.begin(), std::ranges::find_if_not(rest_, in_name));
    if (name.empty()) refuse();
    rest_.remove_prefix(name.size());
    return name;
  }

  int take_index() {
    const auto index = parse_unsigned(take_name());
    if (!index || *index > 1U << 20) throw Unreadable("an index must be a plain number");
    return static_cast<int>(*index);
  }

  Node choice() {
    Node test = binary(1);
    if (!take("?")) return test;
    Node yes = choice();
    expect(":");
    Node no = choice();
    const int width = std::max(yes.width, no.width);
    return {[test = computed(std::move(test)), yes = computed(std::move(yes)),
             no = computed(std::move(no))](const Inputs& inputs) -> Number {
              if (const Number picked = test(inputs)) return (*picked != 0 ? yes : no)(inputs);
              const Number either = yes(inputs);
              return either == no(inputs) ? either : std::nullopt;
            },
            width};
  }

  static std::function<Number(const Inputs&)> computed(Node node) {
    if (node.width > 64) throw Unreadable("an operator is applied to more than 64 bits");
    return std::move(node.value);
  }

  Node binary(int lowest_rank) {
    Node left = unary();
    for (;;) {
      rest_ = trimmed(rest_);
      const auto* op = std::ranges::find_if(
          operators, [&](const Operator& one) { return rest_.starts_with(one.text); });
      if (op == std::end(operators) || op->rank < lowest_rank) return left;
      take(op->text);
      Node right = binary(op->rank + 1);
      const int width = std::max(left.width, right.width);
      left = {[op, width, a = computed(std::move(left)), b = computed(std::move(right))](
                  const Inputs& inputs) { return combined(*op, a(inputs), b(inputs), width); },
              op->gives_truth ? 1 : width};
    }
  }

  Node unary() {
    // In a clone file, ! before a port inverts each of its bits.
    const bool negates = take("!");
    if (!negates && !take("~")) return primary();
    Node inner = unary();
    if (!inner.wires.empty() && (!negates || inner.width == 1 || trimmed(rest_).empty())) {
      for (Wire& wire : inner.wires) wire.inverted = !wire.inverted;
      return wiring(std::move(inner.wires));
    }
    const int width = inner.width;
    return {[negates, width, value = computed(std::move(inner))](const Inputs& inputs) -> Number {
              const Number number = value(inputs);
              if (!number) return number;
              return negates ? U64{*number == 0} : ~*number & mask_of(width);
            },
            negates ? 1 : width};
  }

  Node primary() {
    if (take("(")) {
      Node inner = choice();
      expect(")");
      return inner;
    }
    if (take("{")) return concatenation();
    const std::string name = take_name();
    if (name[0] == '\'' || (name[0] >= '0' && name[0] <= '9')) return literal(name);
    if (name[0] == '$' && name != "$code")
      throw Unreadable(excerpt(name) + " cannot be worked out from a recording");
    std::vector<int> indices;
    if (take("[")) indices = selection();
    if (name == "$code") {
      if (indices.size() > 64) throw Unreadable("this selection is too wide");
      const int lowest = indices.empty() ? 0 : std::min(indices.front(), 63);
      const int width = indices.empty() ? code_bits_ : static_cast<int>(indices.size());
      return {[lowest, width](const Inputs& inputs) -> Number {
                return inputs.code >> lowest & mask_of(width);
              },
              width};
    }
    std::vector<Wire> wires;
    const auto add = [&](std::optional<int> index) {
      for (const int slot : resolve_(name, index)) wires.push_back({slot});
    };
    if (indices.empty()) add(std::nullopt);
    std::ranges::for_each(indices, add);
    return wiring(std::move(wires));
  }

  /// The indices between brackets, rightmost first.
  std::vector<int> selection() {
    int left = take_index();
    int right = left;
    if (take("+:")) {
      left += std::max(take_index(), 1) - 1;
    } else if (take(":")) {
      right = take_index();
    }
    expect("]");
    if (std::abs(left - right) >= widest_port) throw Unreadable("this selection is too wide");
    std::vector<int> indices{right};
    while (indices.back() != left) indices.push_back(indices.back() + (left > right ? 1 : -1));
    return indices;
  }

  Node concatenation() {
    Node joined = choice();
    while (take(",")) {
      Node low = choice();
      const int shift = low.width;
      const int width = joined.width + shift;
      if (!joined.wires.empty() && !low.wires.empty() && width <= widest_port) {
        low.wires.insert(low.wires.end(), joined.wires.begin(), joined.wires.end());
        joined = wiring(std::move(low.wires));
        continue;
      }
      if (width > 64)
        throw Unreadable("more than 64 bits are joined, and not all are plain signals");
      joined = {[shift, a = std::move(joined.value),
                 b = std::move(low.value)](const Inputs& inputs) -> Number {
                  const Number top = a(inputs);
                  const Number bottom = b(inputs);
                  return top && bottom ? Number(*top << shift | (*bottom & mask_of(shift)))
                                       : std::nullopt;
                },
                width};
    }
    expect("}");
    return joined;
  }

  static Node literal(const std::string& written) {
    std::string text = lowercase(written);
    std::erase(text, '_');
    const std::size_t mark = text.find('\'');
    const bool based = mark != std::string::npos && mark + 2 < text.size();
    const char letter = based ? text[mark + 1] : 'd';
    const int base = letter == 'b' ? 2 : letter == 'o' ? 8 : letter == 'h' ? 16 : 10;
    const Number value = parse_unsigned(text.substr(based ? mark + 2 : 0), base);
    const U64 width = based && mark > 0 ? parse_unsigned(text.substr(0, mark)).value_or(0) : 32;
    if (!value || width < 1 || width > 64)
      throw Unreadable(excerpt(written) + " is not a plain number");
    return {[value](const Inputs&) { return value; }, static_cast<int>(width)};
  }

  std::string_view rest_;
  const Resolver& resolve_;
  int code_bits_;
};

PortExpression::Node PortExpression::wiring(std::vector<Wire> wires) {
  const auto value = [wires](const Inputs& inputs) -> Number {
    U64 number = 0;
    for (auto wire = wires.rbegin(); wire != wires.rend(); ++wire) {
      const float level = inputs.values[wire->slot];
      if (!std::isfinite(level)) return std::nullopt;
      number = number << 1 | U64{(level != 0) != wire->inverted};
    }
    return number;
  };
  const int width = static_cast<int>(wires.size());
  return {value, width, std::move(wires)};
}

PortExpression::PortExpression(std::string_view text, const Resolver& resolve, int code_bits)
    : node_(Parser(text, resolve, code_bits).whole()) {}

PortExpression::PortExpression(int slot) : node_(wiring({{slot}})) {}

float PortExpression::bit(Values values, int index) const {
  if (node_.wires.empty()) {
    const Number all = number(values);
    return all ? static_cast<float>(*all >> index & 1) : capture::unknown_value;
  }
  const Wire wire = node_.wires[index];
  const float level = values[wire.slot];
  return wire.inverted && std::isfinite(level) ? 1 - level : level;
}

std::optional<int> PortExpression::slot(int index) const {
  if (node_.wires.empty() || node_.wires[index].inverted) return std::nullopt;
  return node_.wires[index].slot;
}

}  // namespace bl55::recording
