#include "design/vpi/vhdl_entity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "base/support/text.hpp"

namespace bl55::vpi {
namespace {

using Tokens = std::span<const std::string>;

bool is_in_word(unsigned char letter) {
  return std::isalnum(letter) != 0 || letter == '_' || letter == '.' || letter == '#';
}

size_t token_length(std::string_view text, bool follows_name) {
  const auto through = [&](std::string_view end, size_t from) {
    const size_t at = text.find(end, from);
    return at == std::string_view::npos ? text.size() : at + end.size();
  };
  if (text.starts_with("--")) return through("\n", 2);
  if (text.starts_with("/*")) return through("*/", 2);
  if (text[0] == '\'' && !follows_name && text.size() > 2 && text[2] == '\'') return 3;
  const size_t word = std::ranges::find_if_not(text, is_in_word) - text.begin();
  if (text.substr(word).starts_with('"')) return through("\"", word + 1);  // Also x"FF".
  return std::max<size_t>(word, 1);
}

/// Without comments. A token that follows white space begins with a space.
std::vector<std::string> tokens_of(std::string_view text) {
  std::vector<std::string> tokens;
  for (bool spaced = false; !text.empty();) {
    const bool follows_name = !spaced && !tokens.empty() && is_in_word(tokens.back().back());
    const std::string_view token = text.substr(0, token_length(text, follows_name));
    text.remove_prefix(token.size());
    const bool is_space =
        trimmed(token).empty() || token.starts_with("--") || token.starts_with("/*");
    if (!is_space) tokens.push_back((spaced ? " " : "") + std::string(token));
    spaced = is_space;
  }
  return tokens;
}

std::string word_at(Tokens tokens, size_t at) {
  return at < tokens.size() ? lowercase(trimmed(tokens[at])) : "";
}

std::string text_of(Tokens tokens) {
  return std::string(trimmed(fmt::to_string(fmt::join(tokens, ""))));
}

/// [signal] NAME, NAME : [MODE] TYPE
void add_items(Tokens tokens, std::vector<VhdlEntity::Item>& items) {
  size_t colon = 0;
  while (colon < tokens.size() && word_at(tokens, colon) != ":") ++colon;
  if (colon + 1 >= tokens.size()) return;
  const std::string mode = word_at(tokens, colon + 1);
  const bool is_output = mode == "out" || mode == "buffer";
  const bool has_mode = is_output || mode == "in" || mode == "inout";
  for (size_t at = 0; at < colon; ++at) {
    const std::string name = word_at(tokens, at);
    if (name == "," || name == "signal" || name == "constant") continue;
    items.push_back({name,
                     is_output         ? clone::Direction::Output
                     : mode == "inout" ? clone::Direction::Inout
                                       : clone::Direction::Input,
                     text_of(tokens.subspan(colon + (has_mode ? 2 : 1)))});
  }
}

/// Reads `KEYWORD ( ITEM ; ITEM ) ;` if that comes next.
std::vector<VhdlEntity::Item> take_list(Tokens& tokens, std::string_view keyword) {
  std::vector<VhdlEntity::Item> items;
  if (word_at(tokens, 0) != keyword) return items;
  size_t at = 2;
  for (size_t depth = 1, first = at; at < tokens.size() && depth > 0; ++at) {
    const std::string word = word_at(tokens, at);
    if (word == "(") ++depth;
    if (word == ")") --depth;
    if (depth > 1 || (depth == 1 && word != ";")) continue;
    add_items(tokens.subspan(first, at - first), items);
    first = at + 1;
  }
  tokens = tokens.subspan(std::min(at + 1, tokens.size()));
  return items;
}

}  // namespace

std::vector<VhdlEntity> read_entities(std::string_view vhdl) {
  const std::vector<std::string> all = tokens_of(vhdl);
  std::vector<VhdlEntity> entities;
  VhdlEntity entity;
  for (Tokens rest = all; !rest.empty();) {
    const std::string first = word_at(rest, 0);
    if (first == "entity" && word_at(rest, 2) == "is") {
      entity.name = word_at(rest, 1);
      rest = rest.subspan(3);
      entity.generics = take_list(rest, "generic");
      entity.ports = take_list(rest, "port");
      entities.push_back(entity);
    }
    size_t length = std::min<size_t>(rest.size(), 1);
    while (length < rest.size() && word_at(rest, length - 1) != ";") ++length;
    const bool is_context = first == "library" || first == "use" || first == "context";
    entity.context = is_context ? entity.context + text_of(rest.first(length)) + "\n" : "";
    rest = rest.subspan(length);
  }
  return entities;
}

}  // namespace bl55::vpi
