#pragma once

#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "base/support/files.hpp"
#include "bl55/support/error.hpp"
#include "bl55/vector/reader.hpp"

namespace bl55::fuzz {

/// The name that tools/fuzz runs this program under.
inline std::string_view target() {
  static const char* const name = std::getenv("BL55_FUZZ_TARGET");
  return name != nullptr ? name : "";
}

/// For a parser that opens files itself. Its neighbours are the empty a.v and b.vhd.
inline std::filesystem::path as_file(std::string_view bytes) {
  static const TemporaryDirectory folder;
  if (!std::filesystem::exists(folder.path() / "a.v")) {
    write_file(folder.path() / "a.v", "");
    write_file(folder.path() / "b.vhd", "");
  }
  std::filesystem::remove(folder.path() / "input");
  write_file(folder.path() / "input", bytes);
  return folder.path() / "input";
}

/// Whatever we write, our reader must take.
inline void require_readable(const std::string& yaml) {
  try {
    static_cast<void>(parse_vector(yaml));
  } catch (const InputError& error) {
    std::fprintf(stderr, "%s\n%s", error.what(), yaml.c_str());
    std::abort();
  }
}

}  // namespace bl55::fuzz
