#pragma once

#include <cstdint>
#include <string_view>

namespace bl55 {

/// FNV-1a, which stored result files hold, and which is the same on every machine of a farm.
inline void add_to_fingerprint(std::uint64_t& hash, std::string_view text) {
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001B3;
  hash = (hash ^ 0xFF) * 0x100000001B3;
}

}  // namespace bl55
