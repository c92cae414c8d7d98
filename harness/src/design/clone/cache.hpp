#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bl55::clone {

/// A name for some content.
class Digest {
 public:
  Digest& add(std::string_view text);
  Digest& add(const std::vector<std::string>& texts);
  /// The file's bytes, or the fact that there is none.
  Digest& add_file(const std::filesystem::path& path);
  [[nodiscard]] std::string text() const;

 private:
  std::uint64_t value_ = 0;
};

/// $BL55_CACHE, or else bl55 in the user's cache folder. It is made if need be.
[[nodiscard]] std::filesystem::path cache_directory();

/// Waits until no other thread or process holds a lock on this path.
class FileLock {
 public:
  explicit FileLock(const std::filesystem::path& path);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

 private:
  int descriptor_;
};

/// Remembers which library a clone file's inputs led to.
class Manifest {
 public:
  /// Inputs are relative to `folder`.
  Manifest(std::filesystem::path path, std::filesystem::path folder)
      : path_(std::move(path)), folder_(std::move(folder)) {}

  /// The library, if it is whole and no input has changed.
  [[nodiscard]] std::optional<std::filesystem::path> library() const;

  /// Does nothing if an input was written since `started`, when the build may have missed it.
  void record(const std::filesystem::path& library,
              const std::vector<std::filesystem::path>& inputs,
              std::filesystem::file_time_type started) const;

 private:
  std::filesystem::path path_;
  std::filesystem::path folder_;
};

/// Moves a finished file into the cache, with a checksum beside it.
void publish(const std::filesystem::path& draft, const std::filesystem::path& path);
/// Whether a published file is there and undamaged. Loading half a library would crash.
[[nodiscard]] bool is_whole(const std::filesystem::path& path);

}  // namespace bl55::clone
