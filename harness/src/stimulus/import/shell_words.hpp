#pragma once

#include <map>
#include <string>
#include <vector>

namespace bl55::capture {

using Words = std::vector<std::string>;

/// Splits the lines of a plain script into commands, as a shell would. It knows quotes, comments
/// and variables that the script sets to constants; it runs nothing.
class ShellSplitter {
 public:
  /// Without prompts, `sudo`, redirections and assignments. An unset variable stays as written.
  [[nodiscard]] std::vector<Words> split(std::string_view line);

 private:
  /// Takes $NAME or ${NAME} off the front of `text`.
  [[nodiscard]] std::string expand(std::string_view& text) const;
  [[nodiscard]] Words without_trimmings(Words words);

  std::map<std::string, std::string, std::less<>> variables_;
};

}  // namespace bl55::capture
