#pragma once

#include <functional>

#include "design/vpi/module/tokens.hpp"
#include "design/vpi/module/values.hpp"

namespace bl55::vpi {

struct Expression {
  size_t width = 0;  ///< Its own.
  /// Its value in a context of this many bits, which is at least `width`.
  std::function<Bits(size_t)> evaluate;
  bool is_constant = false;

  [[nodiscard]] Bits value() const { return evaluate(width); }
};

/// A named signal. Its indices count from 0, at the least significant end.
struct Named {
  size_t width = 0;
  size_t element = 1;  ///< The bits that one index selects.
  std::function<const Bits&()> read;
  bool is_constant = false;
};

using Names = std::function<Named(const std::string&)>;

/// Reads a Verilog expression of unsigned integers. Throws std::runtime_error.
[[nodiscard]] Expression read_expression(Tokens& tokens, const Names& names);
[[nodiscard]] size_t read_constant(Tokens& tokens, const Names& names);

}  // namespace bl55::vpi
