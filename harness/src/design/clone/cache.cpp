#include "design/clone/cache.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

// As a header alone, so that programs which link bl55 need not.
#define XXH_INLINE_ALL
#include <xxhash.h>

#include <cstring>
#include <fstream>

#include "base/support/files.hpp"
#include "bl55/support/error.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void fail(const fs::path& path, const std::string& cause) {
  throw InputError(path, {},
                   fmt::format("cannot keep builds here: {}; set BL55_CACHE to a folder", cause));
}

fs::path checksum_path(const fs::path& path) { return path.string() + ".sum"; }

}  // namespace

Digest& Digest::add(std::string_view text) {
  value_ = XXH3_64bits_withSeed(text.data(), text.size(), value_);
  return *this;
}

Digest& Digest::add(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) add(text);
  return *this;
}

Digest& Digest::add_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) ? add("file").add(read_file(path)) : add("none");
}

std::string Digest::text() const { return fmt::format("{:016x}", value_); }

fs::path cache_directory() {
  for (const auto& [variable, below] :
       {std::pair{"BL55_CACHE", ""}, {"XDG_CACHE_HOME", "bl55"}, {"HOME", ".cache/bl55"}}) {
    const char* value = std::getenv(variable);
    if (value == nullptr || *value == 0) continue;
    const fs::path folder = fs::absolute(value) / below;
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) fail(folder, error.message());
    return fs::canonical(folder);
  }
  throw InputError("there is no HOME to keep builds in; set BL55_CACHE to a folder");
}

FileLock::FileLock(const fs::path& path)
    : descriptor_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail(path.parent_path(), std::strerror(errno));
  // Where a file system has no locks, work is repeated but nothing breaks: files appear by rename.
  while (flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) {
  }
}

FileLock::~FileLock() { close(descriptor_); }

// The file has the library's name, the digest of all inputs, and then one input a line.
std::optional<fs::path> Manifest::library() const {
  std::ifstream lines(path_);
  std::string name;
  std::string recorded;
  if (!std::getline(lines, name) || !std::getline(lines, recorded)) return std::nullopt;
  Digest digest;
  for (std::string input; std::getline(lines, input);) digest.add_file(folder_ / input);
  fs::path library = path_.parent_path() / name;
  if (digest.text() != recorded || !is_whole(library)) return std::nullopt;
  return library;
}

void Manifest::record(const fs::path& library, const std::vector<fs::path>& inputs,
                      fs::file_time_type started) const {
  Digest digest;
  std::string names;
  for (const fs::path& input : inputs) {
    digest.add_file(folder_ / input);
    names += input.string() + '\n';
    std::error_code absent;
    const fs::file_time_type written = fs::last_write_time(folder_ / input, absent);
    if (!absent && written > started && written <= fs::file_time_type::clock::now()) return;
  }
  write_file(path_, fmt::format("{}\n{}\n{}", library.filename().string(), digest.text(), names));
}

void publish(const fs::path& draft, const fs::path& path) {
  write_file(checksum_path(path), Digest().add_file(draft).text());
  fs::rename(draft, path);
}

bool is_whole(const fs::path& path) {
  std::string checksum;
  std::ifstream(checksum_path(path)) >> checksum;
  return checksum == Digest().add_file(path).text();
}

}  // namespace bl55::clone
