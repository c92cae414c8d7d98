#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace bl55 {

/// The file's bytes. Throws InputError if it cannot be read or is larger than `limit`.
[[nodiscard]] std::string read_file(const std::filesystem::path& path,
                                    std::uintmax_t limit = std::uintmax_t{1} << 30);

/// An output that appears whole or not at all: it is written beside its place and moved there by
/// `commit`. A device or pipe, such as /dev/stdout, is written directly. Throws InputError.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  std::ostream& stream() { return stream_; }
  /// Where the text is until `commit`, for a library that opens files itself.
  [[nodiscard]] const std::filesystem::path& draft() const { return draft_; }
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path draft_;
  std::ofstream stream_;
};

void write_file(const std::filesystem::path& path, std::string_view text);

/// Throws InputError if writing `output` would replace `input`.
void refuse_overwrite(const std::filesystem::path& input, const std::filesystem::path& output);

/// A new folder that is removed with its contents.
class TemporaryDirectory {
 public:
  explicit TemporaryDirectory(
      const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  TemporaryDirectory(const TemporaryDirectory&) = delete;
  TemporaryDirectory& operator=(const TemporaryDirectory&) = delete;
  ~TemporaryDirectory();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace bl55
