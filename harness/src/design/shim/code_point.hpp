#pragma once

#include <cstdint>

// What a clone that was built for coverage exports beside its `Library`.
namespace bl55::abi {

/// One of Verilator's coverage points.
struct CodePoint {
  const char* file;
  int line;
  int column;
  const char* page;     ///< Starts with v_line, v_branch, v_toggle or v_user.
  const char* comment;  ///< For a toggle, the signal and its bit.
  const char* lines;    ///< Those of a block, as "12-14,17". May be empty.
  std::uint64_t count;
};

/// Gives every point, with the counts of all machines that have been destroyed.
using VisitPoints = void(void (*visit)(void* context, const CodePoint&), void* context);
inline constexpr const char* coverage_symbol = "bl55_clone_coverage";

}  // namespace bl55::abi
