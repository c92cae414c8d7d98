#include "base/support/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstring>

#include "bl55/support/error.hpp"

namespace bl55 {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void fail(const fs::path& path, std::string_view action) {
  throw InputError(path, {}, fmt::format("cannot {}: {}", action, std::strerror(errno)));
}

}  // namespace

std::string read_file(const fs::path& path, std::uintmax_t limit) {
  std::ifstream stream(path, std::ios::binary);
  std::string bytes;
  std::array<char, 1 << 14> block{};
  if (!stream) fail(path, "read");
  while (stream.read(block.data(), block.size()).gcount() > 0) {
    bytes.append(block.data(), stream.gcount());
    if (bytes.size() > limit) {
      throw InputError(path, {}, fmt::format("the file is over the limit of {} MiB", limit >> 20));
    }
  }
  if (stream.bad()) fail(path, "read");
  return bytes;
}

OutputFile::OutputFile(const fs::path& path) : path_(path), draft_(path) {
  static std::atomic<unsigned> drafts;
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (!fs::exists(status) || fs::is_regular_file(status)) {
    if (fs::exists(status)) path_ = fs::canonical(path);  // Writes through a link.
    fs::create_directories(path_.parent_path(), ignored);
    draft_ = path_.parent_path() / fmt::format(".bl55-{}-{}.part", getpid(), drafts++);
  }
  stream_.open(draft_, std::ios::binary);
  if (!stream_) fail(path, "write");
}

OutputFile::~OutputFile() {
  std::error_code ignored;
  if (draft_ != path_) fs::remove(draft_, ignored);
}

void OutputFile::commit() {
  stream_.close();
  if (!stream_ || (draft_ != path_ && std::rename(draft_.c_str(), path_.c_str()) != 0)) {
    fail(path_, "write");
  }
}

void write_file(const fs::path& path, std::string_view text) {
  OutputFile file(path);
  file.stream() << text;
  file.commit();
}

void refuse_overwrite(const fs::path& input, const fs::path& output) {
  std::error_code ignored;
  if (fs::equivalent(input, output, ignored)) {
    throw InputError(output, {}, "this is the input; give the output another name");
  }
}

TemporaryDirectory::TemporaryDirectory(const fs::path& parent) {
  std::string pattern = parent / "bl55-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) fail(parent, "make a folder here");
  path_ = pattern;
}

TemporaryDirectory::~TemporaryDirectory() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace bl55
