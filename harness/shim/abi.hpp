#pragma once

#include <cstdint>

// What passes between the harness and the shared object that a clone is built into.
namespace bl55::abi {

struct Inputs {
  bool reset = false;
  // The lines as everyone else leaves them. The clone's own pulls are added inside, a clock late.
  bool scl = true;
  bool sda = true;
  bool sync = true;

  bool operator==(const Inputs&) const = default;
};

inline constexpr std::uint32_t pulls_sda = 1;  ///< On an inout, seen only while `Inputs::sda`.
inline constexpr std::uint32_t pulls_scl = 2;
inline constexpr std::uint32_t pulls_sync = 4;
inline constexpr std::uint32_t forces_sda_high = 8;  ///< An inout is high though others pull it.

struct Outputs {
  std::uint32_t coms = 0;
  std::uint32_t segs[5] = {};
  std::uint32_t pulls = 0;
};

/// `tick_i` is high in the first `ticks` clocks, and `ext_tick_i` in the first `external_ticks`.
struct Burst {
  std::int64_t clocks = 0;
  std::int64_t ticks = 0;
  std::int64_t external_ticks = 0;
};

}  // namespace bl55::abi
