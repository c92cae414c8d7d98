#pragma once

#include <string>
#include <string_view>

namespace bl55::vpi {

/// Reads Verilog a token at a time, and follows its `line directives. A hierarchical name is one
/// token, and so is a number with its size and base. An escaped name loses its backslash.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) { take(); }

  /// Empty at the end.
  [[nodiscard]] const std::string& next() const { return next_; }
  std::string take();
  bool take_if(std::string_view token);
  void require(std::string_view token);

  /// Throws std::runtime_error, with the file and line of the token that was taken last.
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  void skip_space();

  std::string_view rest_;
  std::string next_;
  std::string place_;
  std::string place_of_taken_;
};

}  // namespace bl55::vpi
