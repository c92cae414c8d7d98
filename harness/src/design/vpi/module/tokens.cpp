#include "design/vpi/module/tokens.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace bl55::vpi {
namespace {

size_t length_of_first(std::string_view text) {
  if (text[0] == '\\') return text.find(' ');
  if (text[0] == '"') return text.find('"', 1) + 1;
  for (const std::string_view sign :
       {"===", "!==", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||", "+:", "'("}) {
    if (text.starts_with(sign)) return sign.size();
  }
  const auto is_in_word = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::string_view("_$.'").find(letter) != std::string::npos;
  };
  const size_t word = std::ranges::find_if_not(text, is_in_word) - text.begin();
  if (word == 0) return 1;
  return text.substr(word - 1).starts_with("'(") ? word - 1 : word;
}

}  // namespace

// A directive is: `line NUMBER "FILE" 0
void Tokens::skip_space() {
  constexpr std::string_view directive = "`line ";
  while (true) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\n"), rest_.size()));
    if (!rest_.starts_with(directive)) return;
    const size_t open = rest_.find('"');
    place_ = rest_.substr(open + 1, rest_.find('"', open + 1) - open - 1);
    place_.append(":").append(rest_.substr(directive.size(), open - directive.size() - 1));
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
  }
}

std::string Tokens::take() {
  place_of_taken_ = place_;
  skip_space();
  const std::string_view token =
      rest_.substr(0, rest_.empty() ? 0 : std::max<size_t>(length_of_first(rest_), 1));
  rest_.remove_prefix(token.size());
  return std::exchange(next_, token.substr(token.starts_with('\\') ? 1 : 0));
}

bool Tokens::take_if(std::string_view token) {
  const bool is_next = next_ == token;
  if (is_next) take();
  return is_next;
}

void Tokens::require(std::string_view token) {
  if (!take_if(token)) fail("expected '" + std::string(token) + "' before '" + next_ + "'");
}

void Tokens::fail(const std::string& cause) const {
  throw std::runtime_error(place_of_taken_ + ": " + cause);
}

}  // namespace bl55::vpi
