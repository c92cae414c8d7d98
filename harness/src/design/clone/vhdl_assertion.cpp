#include "design/clone/vhdl_assertion.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/support/files.hpp"
#include "base/support/text.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

/// The source from a place on, or nothing if the place is unknown.
std::string source_from(const fs::path& folder, const std::string& place) {
  constexpr int tab_stop = 8;
  const size_t second = place.rfind(':');
  const size_t first = second == std::string::npos ? second : place.rfind(':', second - 1);
  if (first == std::string::npos || !fs::exists(folder / place.substr(0, first))) return {};
  const std::string text = read_file(folder / place.substr(0, first));
  size_t at = 0;
  for (int line = std::stoi(place.substr(first + 1)); line > 1; --line)
    at = text.find('\n', at) + 1;
  const int wanted = std::stoi(place.substr(second + 1));
  for (int column = 1; column < wanted && at < text.size(); ++at) {
    column += text[at] == '\t' ? tab_stop - (column - 1) % tab_stop : 1;
  }
  return text.substr(at);
}

/// Takes a word, a string with its quotes, a character literal, a comment or one other character.
std::string_view take_token(std::string_view& text) {
  const auto is_letter = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  const auto through = [&](std::string_view end, size_t from) {
    const size_t found = text.find(end, from);
    return found == std::string_view::npos ? text.size() : found + end.size();
  };
  size_t size = std::max<size_t>(std::ranges::find_if_not(text, is_letter) - text.begin(), 1);
  if (text.starts_with("--")) size = through("\n", 2);
  if (text.starts_with("/*")) size = through("*/", 2);
  if (text.starts_with('"')) size = through("\"", 1);
  if (text.size() > 2 && text[0] == '\'' && text[2] == '\'') size = 3;
  const std::string_view token = text.substr(0, size);
  text.remove_prefix(size);
  return token;
}

}  // namespace

std::string failure_action(const fs::path& folder, const std::string& place) {
  const std::string source = source_from(folder, place);
  std::string clause;
  std::string report;
  for (std::string_view rest = source; !rest.empty() && rest[0] != ';';) {
    const std::string_view token = take_token(rest);
    const std::string word = lowercase(token);
    if (word == "report" || word == "severity") clause = word;
    if (clause == "severity" && (word == "note" || word == "warning")) return ";";
    if (clause == "report" && token.size() > 1 && token[0] == '"') {
      for (const char letter : token.substr(1, token.size() - 2)) {
        report.append(letter == '\\' || letter == '%' ? 2 : 1, letter);
      }
    }
  }
  return fmt::format("$fatal(1, \"{}\");", report.empty() ? "assertion violation" : report);
}

}  // namespace bl55::clone
