#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string>

#include "design/vpi/module/values.hpp"

namespace bl55::vpi {

enum class Input : std::uint8_t {
  // clang-format off
  Clock, ResetLow, Tick, ExternalTick, Oscillator, ExternalClock, Lines, Sa0, Subaddress, Variant, Ask,
  // clang-format on
};

struct InputRow {
  const char* name;
  size_t width;
};

/// In the order of the enumeration. A change of bl55_ask has the probes evaluated.
inline constexpr std::array<InputRow, 11> input_rows{{{"bl55_clk", 1},
                                                      {"bl55_rst_n", 1},
                                                      {"bl55_tick", 1},
                                                      {"bl55_ext_tick", 1},
                                                      {"bl55_osc", 1},
                                                      {"bl55_ext_clk", 1},
                                                      {"bl55_lines", 3},
                                                      {"bl55_sa0", 1},
                                                      {"bl55_subaddress", 3},
                                                      {"bl55_variant", 32},
                                                      {"bl55_ask", 1}}};

enum class Output : std::uint8_t { Pulls, Coms, Segs, Lanes, Probes };

inline constexpr std::array output_names{"bl55_pulls", "bl55_coms", "bl55_segs", "bl55_lanes",
                                         "bl55_probes"};

/// The signals of design/clone/wrapper.hpp, which are the same for every design.
class Shell {
 public:
  virtual ~Shell() = default;

  virtual void write(Input input, std::uint32_t value) = 0;
  /// Hands the design what has been written.
  virtual void flush() {}
  [[nodiscard]] virtual Bits read(Output output) = 0;
};

/// Called when an output other than the probes may have moved.
using OnMove = std::function<void(Output)>;

/// The simulator runs the shell, in the module bl55_top.
[[nodiscard]] std::unique_ptr<Shell> native_shell(const OnMove& on_move);
/// The module evaluates this Verilog, over the signals of bl55_top. Throws std::runtime_error.
[[nodiscard]] std::unique_ptr<Shell> evaluated_shell(std::string_view verilog,
                                                     const OnMove& on_move);

}  // namespace bl55::vpi
