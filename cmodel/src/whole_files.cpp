#include "whole_files.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <random>

namespace bl55 {

namespace fs = std::filesystem;

std::string read_start_of(const std::string& path, size_t most) {
  std::ifstream stream(path, std::ios::binary);
  std::string bytes(most, 0);
  if (!stream || stream.read(bytes.data(), std::ssize(bytes)).bad()) {
    throw std::runtime_error(path + ": cannot read: " + std::strerror(errno));
  }
  bytes.resize(stream.gcount());
  return bytes;
}

void write_whole(const std::string& path, const std::string& text) {
  const bool direct = fs::exists(path) && !fs::is_regular_file(path);
  const std::string target = direct ? path : fs::weakly_canonical(path).string();
  const std::string draft =
      direct ? path : target + "." + std::to_string(std::random_device()()) + ".part";
  std::ofstream stream(draft, std::ios::binary);
  stream << text;
  stream.close();
  if (stream && (direct || std::rename(draft.c_str(), target.c_str()) == 0)) return;
  const std::string cause = std::strerror(errno);
  if (!direct) std::remove(draft.c_str());
  throw std::runtime_error(path + ": cannot write: " + cause);
}

}  // namespace bl55
