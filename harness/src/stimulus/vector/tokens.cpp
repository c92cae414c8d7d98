#include "stimulus/vector/tokens.hpp"

#include <fmt/core.h>

#include <charconv>

#include "base/support/text.hpp"
#include "stimulus/vector/limits.hpp"

namespace bl55 {
namespace {

using Kind = Token::Kind;

bool made_of(std::string_view text, std::string_view characters) {
  return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

std::string_view without_hex_prefix(std::string_view word) {
  return word.size() > 2 && word.starts_with("0x") ? word.substr(2) : word;
}

bool is_hex(std::string_view word) { return made_of(without_hex_prefix(word), "0123456789abcdef"); }
bool is_binary(std::string_view word) {
  return word.starts_with("0b") && made_of(word.substr(2), "01");
}

std::optional<Masked> hex_pattern(std::string_view word) {
  const std::string_view digits = without_hex_prefix(word);
  if (digits.empty() || digits.size() > 2) return std::nullopt;
  if (digits == "x") return Masked{};
  const std::optional<Masked> high = parse_nibble(digits.size() == 2 ? digits.front() : '0');
  const std::optional<Masked> low = parse_nibble(digits.back());
  if (!high || !low) return std::nullopt;
  return Masked{static_cast<std::uint8_t>(high->value << 4 | low->value),
                static_cast<std::uint8_t>(high->mask << 4 | low->mask)};
}

Masked bit_pattern(std::string_view digits) {
  Masked bits;
  for (const char digit : digits) {
    bits.value = bits.value << 1 | (digit == '1' ? 1 : 0);
    bits.mask = bits.mask << 1 | (digit == 'x' ? 0 : 1);
  }
  return bits;
}

std::optional<Masked> read_pattern(std::string_view word) {
  const bool binary = word.size() == 10 && word.starts_with("0b") && made_of(word.substr(2), "01x");
  return binary ? bit_pattern(word.substr(2)) : hex_pattern(word);
}

std::string_view without_ack(std::string_view word) {
  return word.ends_with('+') || word.ends_with('-') ? word.substr(0, word.size() - 1) : word;
}

std::optional<Token> byte_token(std::string_view word, const Device& first) {
  const std::string_view body = without_ack(word);
  Token token;
  if (body != word) token.ack = word.back() == '+';
  if (body == "aw" || body == "ar") {
    token.value = body == "aw" ? first.write_address() : first.read_address();
    return token;
  }
  const std::optional<Masked> byte = hex_pattern(body);
  if (!byte || byte->mask != 0xFF) return std::nullopt;
  token.value = byte->value;
  return token;
}

std::optional<Token> wire_token(std::string_view word) {
  if (word == "s" || word == "sr") return Token{.kind = Kind::Start};
  if (word == "p" || word == "sp") return Token{.kind = Kind::Stop, .after_start = word == "sp"};
  if (is_binary(word) && word.size() <= 10) {
    return Token{.kind = Kind::Bits,
                 .value = bit_pattern(word.substr(2)).value,
                 .bits = static_cast<std::uint8_t>(word.size() - 2)};
  }
  const std::string_view name = word.substr(0, word.find('='));
  if (name != "r" && name != "rn") return std::nullopt;
  const auto expected = name == word ? Masked{} : read_pattern(word.substr(name.size() + 1));
  if (!expected) return std::nullopt;
  return Token{.kind = name == "r" ? Kind::Read : Kind::ReadLast, .read = *expected};
}

std::string_view fault_of(std::string_view word) {
  if (wire_token(word)) return "belongs in a 'bus' step; 'write' takes hex bytes";
  if (is_binary(without_ack(word))) return "is not 1 to 8 bits with no ACK, such as 0b101";
  if (is_hex(without_ack(word))) return "is out of range: a byte in a string is hex, 00 to FF";
  if (word.starts_with("r=") || word.starts_with("rn=")) {
    return "does not give a byte such as A5, x7 or 0b10xx0001";
  }
  return "is not a hex byte, nor one of S, Sr, P, SP, AW, AR, R, RN";
}

}  // namespace

std::optional<Masked> parse_nibble(char digit) {
  if (digit == 'x' || digit == 'X') return Masked{};
  std::uint8_t value = 0;
  if (std::from_chars(&digit, &digit + 1, value, 16).ec != std::errc{}) return std::nullopt;
  return Masked{value, 0x0F};
}

char nibble_text(Masked nibble) {
  return (nibble.mask & 0x0F) == 0x0F ? "0123456789ABCDEF"[nibble.value & 0x0F] : 'x';
}

BusStep TokenReader::write(const yaml::Node& node) {
  BusStep step;
  append(node, {.kind = Kind::Start}, 1, step);
  append(node, {.value = first_.write_address()}, 1, step);
  read(node, Context::Write, step);
  append(node, {.kind = Kind::Stop}, 1, step);
  return step;
}

BusStep TokenReader::bus(const yaml::Node& node) {
  BusStep step;
  read(node, Context::Bus, step);
  return step;
}

void TokenReader::read(const yaml::Node& node, Context context, BusStep& step) {
  if (node.kind() == yaml::Node::Kind::List) {
    for (const yaml::Node& item : node.items()) read_item(item, context, step);
    return;
  }
  constexpr std::string_view separators = " \t\n\r,";
  const std::string_view text = node.text();
  for (size_t at = text.find_first_not_of(separators); at < text.size();) {
    const size_t end = text.find_first_of(separators, at);
    read_word(node, text.substr(at, end - at), context, step);
    at = text.find_first_not_of(separators, end);
  }
}

// In a list 10 is ten, so whatever looks like bare hex is a mistake about all of its neighbours.
void TokenReader::read_item(const yaml::Node& item, Context context, BusStep& step) {
  const std::string word = lowercase(trimmed(item.text()));
  const std::string_view body = without_ack(std::string_view(word).substr(0, word.find('*')));
  const bool decimal = made_of(word.starts_with('-') ? word.substr(1) : word, "0123456789");
  const bool padded = word.size() > 2 && word.starts_with('0');
  const bool binary = is_binary(word) && (context == Context::Write || word.size() == 10);
  if ((decimal && !padded) || binary || (word.starts_with("0x") && is_hex(word))) {
    append(item, {.value = static_cast<std::uint8_t>(item.integer(0, 255))}, 1, step);
  } else if (is_hex(body) && !body.starts_with("0x")) {
    item.fail(fmt::format(
        "the base of {} is ambiguous in a list; write [0xC8, 0x10], or the hex string C8 10",
        excerpt(item.text())));
  } else {
    read_word(item, trimmed(item.text()), context, step);
  }
}

void TokenReader::read_word(const yaml::Node& node, std::string_view word, Context context,
                            BusStep& step) {
  const size_t star = word.find('*');
  const std::string body = lowercase(word.substr(0, star));
  std::optional<Token> token = byte_token(body, first_);
  if (!token && context == Context::Bus) token = wire_token(body);
  if (!token) node.fail(fmt::format("{} {}", excerpt(word), fault_of(body)));

  std::int64_t count = 1;
  if (star != std::string_view::npos) {
    const std::string_view digits = word.substr(star + 1);
    count = max_tokens + 1;  // Stays if the number is too large to read.
    std::from_chars(digits.data(), digits.data() + digits.size(), count);
    if (!made_of(digits, "0123456789") || count == 0) {
      node.fail(excerpt(word) + " needs a decimal count of 1 or more after the *");
    }
  }
  append(node, *token, count, step);
}

void TokenReader::append(const yaml::Node& node, const Token& token, std::int64_t count,
                         BusStep& step) {
  if (count > max_tokens - total_) {
    node.fail(fmt::format("this step takes the file over the limit of {} bus tokens", max_tokens));
  }
  total_ += count;
  step.tokens.insert(step.tokens.end(), count, token);
}

}  // namespace bl55
