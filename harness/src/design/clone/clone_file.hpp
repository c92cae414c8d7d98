#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bl55/clone/clone.hpp"
#include "bl55/support/error.hpp"
#include "design/clone/roles.hpp"
#include "design/shim/decoders.hpp"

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

/// Where a role is on the design: one port, selection, pattern or expression, or one for each pin.
using PortTexts = std::vector<Text>;

/// How the design presents a pin.
struct Level {
  enum class Kind : std::uint8_t { Code, Floating, Average, Volts, Switches };

  Kind kind = Kind::Code;
  int bits = 4;
  std::optional<Text> twelfths{};  ///< Of a code, or of a floating pin. None: the code itself.
  Time window{};                   ///< Of an average.
  double volts = 0;

  [[nodiscard]] pins::Style style() const {
    return kind == Kind::Switches  ? pins::Style::Switches
           : kind == Kind::Average ? pins::Style::Average
           : kind == Kind::Volts   ? pins::Style::Volts
                                   : pins::Style::Code;
  }
};

struct Switch {
  PortTexts com;  ///< Empty if no COM pin has this switch.
  PortTexts seg;
  Text twelfths;
};

enum class Delays : std::uint8_t { WhereNeeded, Simulate, Ignore };

/// What a clone file says (docs/clone-file.md). Paths are as written, relative to `folder`.
/// What its file lists name is included.
struct CloneFile {
  CloneTraits traits;  ///< Without what only the RTL can tell.
  std::string bytes;
  std::filesystem::path folder;
  Text top;
  Position sources_position{};
  std::vector<Text> sources;
  std::vector<Text> include_dirs;
  std::vector<Text> library_files;  ///< Only the modules that are used count.
  std::vector<std::string> library_extensions;
  std::vector<Setting> defines;
  std::vector<Setting> parameters;
  std::map<Role, PortTexts> ports;
  std::vector<Setting> ties;
  Level level;
  std::vector<Switch> switches;
  Delays delays = Delays::WhereNeeded;
  std::optional<Text> sdf;
  std::optional<Text> ram_probe;
  std::map<Register, Text> register_probes;

  [[noreturn]] void fail(Position position, const std::string& cause) const {
    throw InputError(traits.file, position, cause);
  }
};

/// Throws InputError.
[[nodiscard]] CloneFile read_clone_file(const std::filesystem::path& path);
/// The same for text that is not yet in the file at `path`.
[[nodiscard]] CloneFile parse_clone_file(std::string bytes, const std::filesystem::path& path);

[[nodiscard]] bool is_identifier(std::string_view text);

}  // namespace bl55::clone
