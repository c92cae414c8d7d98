#pragma once

#include <cstdint>

// Beside a clone, the shim's files lie in one folder.
#if __has_include("abi.hpp")
#include "abi.hpp"
#else
#include "bl55/shim/abi.hpp"
#endif

// What a clone's shared object exports beside its `Library`. Only the loader uses it, so unlike
// abi.hpp it may change from one release to the next.
namespace bl55::abi {

/// What building a clone found out, beyond its `Features`.
struct Facts {
  bool clock = false;
  bool reset = false;
  bool oscillator = false;
  bool external_clock = false;
  bool delays = false;  ///< They are simulated.
  /// Not 0 if an oscillator cell takes the place of `clk_i`.
  double clock_hertz = 0;
  /// Of the oscillator cells that run beside `clk_i`, or 0.
  double fast_cell_hertz = 0;
  double slow_cell_hertz = 0;
  const char* notes = "";  ///< One a line.
};

/// What a clone file can change without another build.
struct Settings {
  bool timed = false;
  double clock_hertz = 0;
  std::int64_t window = 0;  ///< Of `average`, in picoseconds.
  double drive_volts = 0;
};

/// Every function that evaluates the design may throw std::runtime_error.
struct Controls {
  Facts facts;
  /// Call it before `Library::start`.
  void (*configure)(Machine*, const Settings&, Outputs& while_low);
  void (*power_up)(Machine*, InitialState, std::uint32_t seed);
  void (*apply)(Machine*, Inputs);
  Progress (*advance)(Machine*, Inputs, const Span&);
  Progress (*advance_bare)(Machine*, Inputs, const Span&);
};

inline constexpr const char* controls_symbol = "bl55_clone_controls";

}  // namespace bl55::abi
