#pragma once

#include <filesystem>
#include <functional>
#include <map>

#include "design/clone/clone_file.hpp"

namespace bl55::recording {

/// What the user says about a recording.
struct CheckOptions {
  std::filesystem::path file{};
  const Part* part = nullptr;
  std::optional<clone::CloneFile> clone{};
  std::map<std::string, std::string> signals{};  ///< By pin: "scl", "sda", "sync", "com0", "seg0".
  std::string scope{};
  std::optional<double> vlcd{};
  bool from_power_on = false;
  std::optional<bool> sa0{};  ///< Found from the traffic if it is not given.
  std::uint8_t subaddress = 0;
  std::optional<Frequency> external_clock{};
  std::optional<Frequency> sample_rate{};
  std::function<void(const std::string&)> warn{};
};

}  // namespace bl55::recording
