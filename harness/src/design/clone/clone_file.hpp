#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bl55/clone/clone.hpp"
#include "bl55/support/error.hpp"
#include "design/clone/roles.hpp"

namespace bl55::clone {

/// A name, path or Verilog expression, and where the clone file has it.
struct Text {
  std::string text;
  Position position{};
};

struct Setting {
  Text name;
  Text value;
};

struct Renaming {
  Text port;
  bool inverted = false;
};

struct LevelCode {
  int bits = 4;
  Text twelfths;
};

/// What a clone file says (docs/clone-file.md). Paths are as written, relative to `folder`.
struct CloneFile {
  CloneTraits traits;  ///< Without what only the RTL can tell.
  std::string bytes;
  std::filesystem::path folder;
  Text top;
  Position sources_position{};
  std::vector<Text> sources;
  std::vector<Text> include_dirs;
  std::vector<Setting> defines;
  std::vector<Setting> parameters;
  std::map<Role, Renaming> ports;
  std::vector<Setting> ties;
  std::optional<LevelCode> level;
  std::optional<Text> ram_probe;
  std::map<Register, Text> register_probes;

  [[noreturn]] void fail(Position position, const std::string& cause) const {
    throw InputError(traits.file, position, cause);
  }
};

/// Throws InputError.
[[nodiscard]] CloneFile read_clone_file(const std::filesystem::path& path);

[[nodiscard]] bool is_identifier(std::string_view text);

}  // namespace bl55::clone
