#include "stimulus/import/shell_words.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/support/text.hpp"
#include "base/support/words.hpp"

namespace bl55::capture {
namespace {

constexpr std::size_t max_variables = 1024;
constexpr std::size_t max_value = 1024;

std::size_t name_length(std::string_view text) {
  const auto in_name = [](char c) {
    return c == '_' || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  };
  return std::ranges::find_if_not(text, in_name) - text.begin();
}

bool is_assignment(const std::string& word) {
  const std::size_t length = name_length(word);
  return length > 0 && length < word.size() && word[length] == '=';
}

/// Takes the operator that ends a command off `line`, whose first character is one of ; | &.
ShellCommand::Then take_operator(std::string_view& line) {
  using Then = ShellCommand::Then;
  const char first = line.front();
  const bool doubled = line.size() > 1 && line[1] == first;
  line.remove_prefix(doubled ? 2 : 1);
  if (first == '&') return doubled ? Then::IfSucceeded : Then::Background;
  return first == '|' && doubled ? Then::IfFailed : Then::Next;
}

// A redirection may stand anywhere among the words, with or without a space before its file.
void drop_redirections(Words& words) {
  for (auto word = words.begin(); word != words.end();) {
    if (word->find_first_of("<>") >= 2) {
      ++word;
      continue;
    }
    const bool has_file = word->back() != '<' && word->back() != '>';
    word = words.erase(word, word + (has_file || word + 1 == words.end() ? 1 : 2));
  }
}

}  // namespace

bool take_prompt(std::string_view& line) {
  std::string_view rest = line;
  bool names_place = false;
  for (int count = 1; count <= 3; ++count) {
    const std::string_view word = take_word(rest);
    if (word.empty() || word.find_first_of("=\"'") != std::string_view::npos) return false;
    const bool is_path = count == 1 && (word[0] == '~' || word[0] == '/') &&
                         word.find("i2c") == std::string_view::npos;
    if (count == 1)
      names_place = is_path || (word.size() > 1 && (word[0] == '[' || word[0] == '('));
    if (count == 1 && word[0] == '#') return false;
    names_place |=
        word.find('@') != std::string_view::npos && word.find("@0") == std::string_view::npos;
    if (std::string_view("$#%>").find(word.back()) != std::string_view::npos &&
        (count == 1 || names_place)) {
      line = rest;
      return true;
    }
  }
  return false;
}

// zsh marks with "+script:3> ".
bool take_trace_mark(std::string_view& line) {
  std::string_view rest = line;
  const std::string_view word = take_word(rest);
  if (!word.starts_with('+') || (word.back() != '+' && word.back() != '>')) return false;
  line = rest;
  return true;
}

ShellCommand ShellSplitter::take_command(std::string_view& line) const {
  constexpr std::size_t max_expanded = 1 << 20;
  ShellCommand command{.words = Words(1)};
  Words& words = command.words;
  std::size_t expanded = 0;
  char quote = 0;
  const auto put = [&](char c) {
    if (quote != 0 || !is_space(c)) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  };
  while (!line.empty()) {
    const char c = line.front();
    command.has_substitution |= quote != '\'' && (c == '`' || line.starts_with("$("));
    command.has_here_document |= quote == 0 && line.starts_with("<<");
    if (c == '$' && quote != '\'' && expanded < max_expanded) {
      const std::string value = expand(line);
      expanded += value.size();
      // An assignment's value is not split into words.
      if (is_assignment(words.back())) {
        words.back() += value;
      } else {
        std::ranges::for_each(value, put);
      }
      continue;
    }
    const bool redirects = words.back().ends_with('>') || line.starts_with("&>");
    if (quote == 0 && (c == ';' || c == '|' || (c == '&' && !redirects))) {
      command.then = take_operator(line);
      break;
    }
    line.remove_prefix(1);
    if (c == '\\' && quote != '\'' && !line.empty()) {
      words.back() += line.front();
      line.remove_prefix(1);
    } else if (quote != 0 ? c == quote : c == '"' || c == '\'') {
      quote = quote != 0 ? '\0' : c;
    } else if (quote == 0 && c == '#' && words.back().empty()) {
      line = {};
    } else {
      put(c);
    }
  }
  command.has_open_quote = quote != 0;
  if (words.back().empty()) words.pop_back();
  drop_redirections(words);
  return command;
}

std::string ShellSplitter::expand(std::string_view& text) const {
  const std::size_t start = text.starts_with("${") ? 2 : 1;
  const std::string_view name = text.substr(start, name_length(text.substr(start)));
  const bool closed = start == 1 || text.substr(start + name.size()).starts_with('}');
  const auto found = closed ? variables_.find(name) : variables_.end();
  const bool known = found != variables_.end();
  text.remove_prefix(known ? 2 * start - 1 + name.size() : 1);
  return known ? found->second : "$";
}

void ShellSplitter::take_prefixes(ShellCommand& command) {
  Words& words = command.words;
  const auto first = std::ranges::find_if_not(words, [](const std::string& word) {
    const std::string name = lowercase(word);
    return is_assignment(word) || name == "sudo" || name == "busybox" || name == "env" ||
           name == "export" || name == "readonly";
  });
  const bool lasts = first == words.end() && !command.has_substitution;
  for (const std::string& word : std::span(words.begin(), first)) {
    if (!is_assignment(word) || (!lasts && !command.has_substitution)) continue;
    const std::string name = word.substr(0, name_length(word));
    variables_.erase(name);
    if (lasts && word.size() <= max_value && variables_.size() < max_variables) {
      variables_[name] = word.substr(name.size() + 1);
    }
  }
  words.erase(words.begin(), first);
}

void ShellSplitter::forget(const Words& words) {
  for (const std::string& word : words) variables_.erase(word.substr(0, name_length(word)));
}

}  // namespace bl55::capture
