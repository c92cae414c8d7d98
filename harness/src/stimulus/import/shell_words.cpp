#include "stimulus/import/shell_words.hpp"

#include <algorithm>
#include <utility>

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

bool is_prompt(const std::string& word) {
  return word.ends_with('$') || word.ends_with('#') || word == "%" || word == ">" || word == "+";
}

}  // namespace

std::vector<Words> ShellSplitter::split(std::string_view line) {
  constexpr std::size_t max_expanded = 1 << 20;
  std::vector<Words> commands;
  Words words(1);
  std::size_t expanded = 0;
  char quote = 0;
  const auto put = [&](char c) {
    if (quote != 0 || (c != ' ' && c != '\t')) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  };
  const auto end_command = [&] {
    Words command = without_trimmings(std::exchange(words, Words(1)));
    if (!command.empty()) commands.push_back(std::move(command));
  };
  while (!line.empty()) {
    const char c = line.front();
    if (c == '$' && quote != '\'' && expanded < max_expanded) {
      const std::string value = expand(line);
      expanded += value.size();
      std::ranges::for_each(value, put);
      continue;
    }
    line.remove_prefix(1);
    if (quote != 0 ? c == quote : c == '"' || c == '\'') {
      quote = quote != 0 ? '\0' : c;
    } else if (quote == 0 && c == '#' && words.back().empty()) {
      // "~ # i2cset" is a root prompt.
      if (words.size() < 2 || words[words.size() - 2].find_first_of("~/") != 0) break;
      words = Words(1);
    } else if (quote == 0 && (c == ';' || c == '|' || (c == '&' && !words.back().ends_with('>')))) {
      end_command();
    } else {
      put(c);
    }
  }
  end_command();
  return commands;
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

Words ShellSplitter::without_trimmings(Words words) {
  if (words.back().empty()) words.pop_back();
  // A prompt may have a space in it: "pi@host:~ $".
  std::size_t first = words.size() > 1 && is_prompt(words[1]) && words[1].size() == 1 ? 2 : 0;
  for (; first < words.size(); ++first) {
    const std::string& word = words[first];
    const std::size_t length = name_length(word);
    if (length > 0 && length < word.size() && word[length] == '=') {
      const std::string name = word.substr(0, length);
      variables_.erase(name);
      if (word.size() <= max_value && variables_.size() < max_variables) {
        variables_[name] = word.substr(length + 1);
      }
    } else if (!is_prompt(word) && word != "sudo" && word != "export" && word != "busybox") {
      break;
    }
  }
  words.erase(words.begin(), words.begin() + static_cast<std::ptrdiff_t>(first));
  const auto redirects = [](const std::string& word) { return word.find('>') < 2; };
  words.erase(std::ranges::find_if(words, redirects), words.end());
  return words;
}

}  // namespace bl55::capture
