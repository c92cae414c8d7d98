#pragma once

#include <cstdint>
#include <string>

#include "abi.hpp"

// What a Verilated design asks of its surroundings, kept apart for each machine.
namespace bl55::shim {

/// The loop iterations that one clock may take. Counting them, and not seconds, gives the same
/// verdict on every computer.
inline constexpr std::int32_t loop_limit = 1 << 24;

struct Services {
  std::uint64_t random_state = 0;
  abi::InitialState fill = abi::InitialState::Random;  ///< What a random number is for now.
  /// Flip-flops hold anything until a reset has ended, so an assertion means nothing before.
  bool in_reset = false;
  std::int32_t loops_left = loop_limit;
  const char* folder = "";
  const char* unsettled_hint = "";  ///< What may help a design that never settles.
  std::string last_message;
};

/// Those of the machine that this thread is running.
Services& services();

[[noreturn]] void fail_endless_loop();

}  // namespace bl55::shim

/// The builder puts this in place of `while` in the design's own loops.
#define BL55_WHILE(...)                                               \
  for (std::int32_t& bl55_left = ::bl55::shim::services().loops_left; \
       (--bl55_left < 0 ? ::bl55::shim::fail_endless_loop() : void()), (__VA_ARGS__);)
