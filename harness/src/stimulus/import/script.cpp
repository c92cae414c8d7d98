// Scripts, transcripts and `sh -x` traces that call i2c-tools. This is no shell: it takes commands
// in a straight line, each assumed to succeed, and refuses whatever could change that line.
#include <fmt/format.h>

#include <algorithm>

#include "base/support/text.hpp"
#include "stimulus/import/cells.hpp"
#include "stimulus/import/formats.hpp"
#include "stimulus/import/i2c_tools.hpp"

namespace bl55::capture {
namespace {

using Then = ShellCommand::Then;

/// The words, whatever quotes and operators lie between them.
Words bare_words(std::string_view line) {
  std::string text(line);
  std::ranges::replace_if(
      text,
      [](char c) { return std::string_view("\"'`=(){};|&").find(c) != std::string_view::npos; },
      ' ');
  Words words;
  std::string_view rest = text;
  for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) words.emplace_back(word);
  return words;
}

std::string text_of(const Words& words) { return fmt::format("{}", fmt::join(words, " ")); }

bool mentions_tool(const Words& words) {
  return std::ranges::any_of(words, [](const std::string& word) {
    return std::ranges::any_of(bare_words(word), is_i2c_tool);
  });
}

bool is_one_of(const std::string& word, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, word) != names.end();
}

/// What the command is, if it changes which commands run. Otherwise empty.
std::string control_flow_in(const ShellCommand& command) {
  if (command.has_here_document) return "a here-document";
  if (command.words.empty()) return {};
  const std::string first = lowercase(command.words[0]);
  if (is_one_of(first, {"for", "while", "until", "select", "do", "done"})) return "a loop";
  if (is_one_of(first, {"if", "then", "elif", "else", "fi", "case", "esac", "!"}))
    return "a condition";
  const bool has_brackets =
      (first.find("()") != std::string::npos && first.find('=') == std::string::npos) ||
      (command.words.size() > 1 && command.words[1].starts_with("()"));
  if (first == "function" || has_brackets) return "a function";
  if (first == "{" || first == "}" || first.starts_with('(')) return "a group of commands";
  if (first == "eval" || first == "." || (first == "source" && command.words.size() > 1))
    return "text that is run as a script";
  const bool takes_text =
      is_one_of(first, {":", "echo", "printf"}) || first.find('=') != std::string::npos;
  return command.has_open_quote && takes_text ? "a quotation of several lines" : "";
}

class Script {
 public:
  Script(Lines& lines, Recording& recording)
      : lines_(lines), recording_(recording), tools_(recording) {}

  void read() {
    for (std::string text; next_line(text);) {
      std::string_view line = text;
      if (take_trace_mark(line)) {
        tracing_ = true;
        run_traced(line);
      } else if (take_prompt(line)) {
        tracing_ = false;
        run_line(line);
        exited_ = false;
      } else if (!tracing_) {
        run_line(line);
      } else if (!tools_.take_output(bare_words(line)) && !trimmed(line).empty()) {
        recording_.skip(line_, line);
      }
    }
  }

 private:
  /// Joins the lines that a backslash continues, which it does not do to a comment.
  bool next_line(std::string& text) {
    std::string_view part;
    if (!lines_.next(part)) return false;
    line_ = lines_.number();
    text.clear();
    do {
      std::string_view command = part;
      take_prompt(command);
      const bool has_comment =
          command.starts_with('#') || command.find(" #") != std::string_view::npos;
      part = part.substr(0, part.find_last_not_of(" \t") + 1);
      text += part;
      if (!part.ends_with('\\') || has_comment) break;
      text.pop_back();
    } while (text.size() < Lines::longest_line && lines_.next(part));
    for (auto at = text.find(no_break_space); at != std::string::npos;
         at = text.find(no_break_space, at))
      text.replace(at, 2, "  ");
    return true;
  }

  [[noreturn]] void refuse(const std::string& what) const {
    recording_.fail(line_, fmt::format("this is {}, which is not followed; run the script with sh "
                                       "-x, and import what that prints",
                                       what));
  }

  /// The shell has already decided and expanded it.
  void run_traced(std::string_view line) {
    ShellCommand command = ShellSplitter().take_command(line);
    ShellSplitter().take_prefixes(command);
    Words& words = command.words;
    if (words.empty() || run_known(words)) return;
    // Such as timeout or ssh, or else a function whose own commands follow.
    const bool prints = is_one_of(program_of(words[0]), {"echo", "printf"});
    if (!prints && words.end() - std::ranges::find_if(words, is_i2c_tool) > 3)
      recording_.skip(line_, text_of(words));
  }

  void run_line(std::string_view line) {
    const std::string_view bare = trimmed(line);
    if (is_i2c_command_in_comment(bare)) {
      recording_.warn(line_, "skipped a comment; if # is a prompt, remove it: " + excerpt(bare));
    }
    while (!line.empty()) {
      ShellCommand command = shell_.take_command(line);
      if (command.words.empty() && !command.has_here_document) continue;
      const Then after = std::exchange(then_, command.then);
      if (const std::string what = control_flow_in(command); !what.empty() && !exited_)
        refuse(what);
      if (!exited_ && after != Then::IfFailed) {
        run(std::move(command));
      } else if (mentions_tool(command.words)) {
        recording_.warn(
            line_, exited_
                       ? "left out a command after the exit"
                       : "left out the command after ||, as the one before it is taken to succeed");
      }
    }
  }

  void run(ShellCommand command) {
    const bool has_tool = mentions_tool(command.words);
    if (has_tool && command.has_substitution) refuse("a command substitution");
    if (has_tool && command.then == Then::Background) refuse("a command in the background");
    shell_.take_prefixes(command);
    const Words& words = command.words;
    const bool decides = command.then == Then::IfSucceeded || command.then == Then::IfFailed;
    if (decides && command.has_substitution) refuse("a condition");
    if (words.empty() || run_known(words) || tools_.take_output(words)) return;
    const std::string program = program_of(words[0]);
    exited_ = program == "exit" || program == "return";
    if (exited_ || is_one_of(program, {"set", "true", ":"})) return;
    const bool prints = program == "echo" || program == "printf";
    if (decides && !prints) refuse("a condition");
    const bool only_names_it = prints || is_one_of(program, {"which", "type", "man"}) ||
                               (words.size() > 1 && words[1] == "-v");
    if (!only_names_it && is_i2c_command(text_of(words))) {
      refuse(fmt::format("a tool that {} runs", excerpt(words[0])));
    }
    if (!only_names_it) shell_.forget(words);
    recording_.skip(line_, text_of(words));
  }

  /// False unless it is a tool or a pause.
  bool run_known(const Words& words) {
    const std::string program = program_of(words[0]);
    if (is_i2c_tool(program)) {
      if (!tools_.run(words, line_)) recording_.skip(line_, text_of(words));
      return true;
    }
    if ((program != "sleep" && program != "usleep") || words.size() != 2) return false;
    double unit = program == "sleep" ? 1 : 1e-6;
    std::string text = lowercase(words[1]);
    if (text.ends_with('m')) unit *= 60;
    if (text.ends_with('m') || text.ends_with('s')) text.pop_back();
    const auto count = parse_number(text);
    if (!count || *count < 0) recording_.fail(line_, excerpt(words[1]) + " is not a time to sleep");
    recording_.add({.at = *count * unit, .kind = Symbol::Kind::Pause});
    return true;
  }

  Lines& lines_;
  Recording& recording_;
  I2cTools tools_;
  ShellSplitter shell_;
  std::int64_t line_ = 0;
  Then then_ = Then::Next;  ///< What followed the last command.
  bool exited_ = false;
  bool tracing_ = false;  ///< Lines with no mark are output.
};

}  // namespace

// A call in a loop or a variable counts too, so that the reader can say what it makes of it.
bool is_i2c_command(std::string_view line) {
  if (trimmed(line).starts_with('#')) return false;
  const Words words = bare_words(line);
  const auto tool = std::ranges::find_if(words, is_i2c_tool);
  if (tool == words.end()) return false;
  if (tool + 1 == words.end()) return line.find('=') != std::string_view::npos;
  return std::string_view("-$0123456789").find(tool[1].front()) != std::string_view::npos ||
         (tool == words.begin() && words.size() > 3);
}

bool is_i2c_command_in_comment(std::string_view line) {
  const std::string_view bare = trimmed(line);
  return bare.starts_with('#') && is_i2c_command(bare.substr(1));
}

void read_i2c_commands(Lines& lines, Recording& recording) {
  recording.source = "i2c-tools commands";
  Script(lines, recording).read();
}

}  // namespace bl55::capture
