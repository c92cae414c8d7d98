#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace bl55::discover {

/// A change to a clone file that would suit the design better.
struct Advice {
  enum class Key : std::uint8_t { Ports, Chip, Level, Clock, Latency, Pads };

  Key key;
  std::string text;  ///< What was seen, and what to write.
};

/// For a clone that fails much of a run: tries it out for a second or so, to see whether its file
/// is to blame. Empty if nothing points to the file.
[[nodiscard]] std::vector<Advice> advise(const std::filesystem::path& clone_file,
                                         std::uint32_t variant);

}  // namespace bl55::discover
