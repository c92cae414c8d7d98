#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "design/clone/clone_file.hpp"
#include "design/clone/guess.hpp"
#include "design/clone/pin_ports.hpp"

namespace bl55::clone {

struct DraftTie {
  Port port;
  std::string value;
};

struct DraftSwitch {
  std::vector<std::string> com;
  std::vector<std::string> seg;
  std::string twelfths;
};

/// A clone file that `init` is working out.
struct Draft {
  CloneFile sources;  ///< Its paths, relative to the working folder, and its macros.
  std::vector<std::filesystem::path> file_lists;
  TopModule top;
  std::vector<const Part*> parts;  ///< Those that it may be. The first is written.
  std::map<Role, Connection> ports;
  std::vector<DraftTie> ties;
  std::optional<PinPorts> pins;
  std::string level;                  ///< A YAML map. Empty for four bits of twelfths.
  std::vector<DraftSwitch> switches;  ///< In place of `level`.
  std::optional<Frequency> clock;     ///< None if nothing tells it.
  int latency = 16;
  std::string probes;                 ///< A YAML map.
  std::vector<std::string> offers;    ///< Keys that only the user may add, written as comments.
  std::vector<std::string> findings;  ///< What running the design settled.
  std::vector<std::string> to_do;     ///< What nothing settled.

  [[nodiscard]] const Part& part() const { return *parts.front(); }
  /// Whether the port has a role.
  [[nodiscard]] bool names(const Port& port) const;
};

/// The commented text of a clone file that will lie in `folder`.
[[nodiscard]] std::string text_of(const Draft& draft, const std::filesystem::path& folder);

/// As a clone file has it, such as 12MHz.
[[nodiscard]] std::string clock_text(Frequency clock);

}  // namespace bl55::clone
