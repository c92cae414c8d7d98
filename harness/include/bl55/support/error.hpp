#pragma once

#include <stdexcept>
#include <string>

namespace bl55 {

/// A place in a file. Lines and columns count from 1; 0 means unknown.
struct Position {
  int line = 0;
  int column = 0;

  bool operator==(const Position&) const = default;
};

/// "file:line:column", as far as it is known.
[[nodiscard]] std::string locate(const std::string& file, Position position);

/// Something the user gave us is wrong. The command exits with status 2.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  InputError(const std::string& file, Position position, const std::string& cause)
      : std::runtime_error(locate(file, position) + ": " + cause) {}
};

}  // namespace bl55
