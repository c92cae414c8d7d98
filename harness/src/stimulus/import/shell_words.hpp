#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace bl55::capture {

using Words = std::vector<std::string>;

struct ShellCommand {
  /// What follows the command on its line.
  enum class Then : std::uint8_t { Next, IfSucceeded, IfFailed, Background };

  Words words{};  ///< Without redirections.
  Then then = Then::Next;
  bool has_substitution = false;  ///< $(...) or `...`
  bool has_here_document = false;
  bool has_open_quote = false;
};

/// Takes a prompt such as "pi@host:~ $ " off the line. False if it has none.
bool take_prompt(std::string_view& line);
/// Takes the "+ " of `sh -x` off the line. False if it has none.
bool take_trace_mark(std::string_view& line);

/// Splits a script into commands, as a shell would. It knows quotes, comments and variables that
/// the script sets to constants; it runs nothing.
class ShellSplitter {
 public:
  /// Takes the first command off `line`. An unset variable stays as written.
  [[nodiscard]] ShellCommand take_command(std::string_view& line) const;

  /// Takes assignments, `sudo` and the like off the front of the words. The assignments last if
  /// nothing else is left, as in a shell.
  void take_prefixes(ShellCommand& command);
  /// The variables that these words name are no longer constants.
  void forget(const Words& words);

 private:
  /// Takes $NAME or ${NAME} off the front of `text`.
  [[nodiscard]] std::string expand(std::string_view& text) const;

  std::map<std::string, std::string, std::less<>> variables_;
};

}  // namespace bl55::capture
