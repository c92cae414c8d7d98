#include "design/clone/draft.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/text.hpp"
#include "base/yaml/node.hpp"
#include "design/clone/wiring.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

std::string scalar(const std::string& text) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '.' || c == '/';
  };
  const bool is_plain =
      !text.empty() && std::ranges::all_of(text, plain) && lowercase(text) != "null";
  return is_plain ? text : yaml::quoted(text);
}

std::string scalar_or_list(std::vector<std::string> texts) {
  std::ranges::transform(texts, texts.begin(), scalar);
  return texts.size() == 1 ? texts[0] : fmt::format("[{}]", fmt::join(texts, ", "));
}

class DraftWriter {
 public:
  DraftWriter(const Draft& draft, fs::path folder) : draft_(draft), folder_(std::move(folder)) {}

  std::string run() {
    add("# A clone file for bl55. To use it: bl55 verify --clone FILE\n");
    for (const std::string& task : draft_.to_do)
      add("# TO DO: {}\n", task.substr(0, task.find('\n')));
    add("format: 1\nchip: {}\ntop: {}\n", draft_.part().name, scalar(draft_.top.name));
    if (const CloneTraits& traits = draft_.sources.traits; traits.has_four_states()) {
      add("simulator: {}  # Verilator cannot take these sources\n",
          bl55::name_of(traits.simulator));
    }
    sources();
    timing();
    ports();
    if (!draft_.ties.empty()) add("\n# The other inputs.\ntie:\n");
    for (const DraftTie& tie : draft_.ties)
      add("  {}: {}\n", scalar(tie.port.name), scalar(tie.value));
    pins();
    if (!draft_.offers.empty()) add("\n# See the to-do above.\n");
    for (const std::string& offer : draft_.offers) add("# {}\n", offer);
    probes();
    add("\n# A rule that the clone breaks on purpose, and why.\n"
        "# waive:\n#   bus.spike: the pads filter spikes\n");
    return text_;
  }

 private:
  template <class... Values>
  void add(fmt::format_string<Values...> format, Values&&... values) {
    text_ += fmt::format(format, std::forward<Values>(values)...);
  }

  void add_path(const fs::path& path) {
    // A link keeps its own name, as what it leads to may differ from one computer to the next.
    const fs::path relative =
        (fs::relative(fs::absolute(path).parent_path(), fs::absolute(folder_)) / path.filename())
            .lexically_normal();
    const bool far = path.is_absolute() && relative.string().starts_with("../..");
    add("  - {}\n", scalar(far ? path : relative));
  }

  void paths(std::string_view key, const std::vector<Text>& list) {
    if (!list.empty()) add("{}:\n", key);
    for (const Text& path : list) add_path(path.text);
  }

  void sources() {
    const CloneFile& file = draft_.sources;
    if (!draft_.file_lists.empty()) add("filelists:\n");
    for (const fs::path& list : draft_.file_lists) add_path(list);
    paths("sources", file.sources);
    paths("include_dirs", file.include_dirs);
    if (!file.defines.empty()) add("defines:\n");
    for (const Setting& define : file.defines) {
      add("  {}: {}\n", define.name.text, scalar(define.value.text));
    }
    if (!draft_.top.parameters.empty()) add("# parameters:\n");
    for (const Parameter& parameter : draft_.top.parameters) add("#   {}: VALUE\n", parameter.name);
  }

  void timing() {
    const bool has_clock = draft_.ports.contains(Role::Clock);
    if (!has_clock && draft_.top.oscillators.empty()) return;
    add("\n");
    if (has_clock) {
      add("{:<14}  # what the design expects on clk_i\n",
          "clock: " + clock_text(draft_.clock.value_or(CloneTraits().clock)));
    }
    add("latency: {:<5}  # most clocks from a bus edge or a tick to its effect\n", draft_.latency);
  }

  void ports() {
    add("\n# The design's name for each port. ! inverts.\nports:\n");
    EnumSet<Role> found;
    const auto add_port = [&](Role role, const std::string& value) {
      add("  {:<28}  # {}\n", fmt::format("{}: {}", row_of(role).name, value),
          row_of(role).meaning);
    };
    for (const auto& [role, connection] : draft_.ports) {
      found.insert(role);
      add_port(role, scalar((connection.inverted ? "!" : "") + connection.port));
    }
    if (draft_.pins) found |= {Role::Com, Role::Seg};
    if (draft_.pins && draft_.switches.empty()) {
      add_port(Role::Com, scalar_or_list(draft_.pins->com.whole));
      add_port(Role::Seg, scalar_or_list(draft_.pins->seg.whole));
    }
    for (const Role role : missing_roles(found)) {
      add("  {:<28}  # {}\n", fmt::format("# {}: NAME", row_of(role).name), row_of(role).meaning);
    }
  }

  void pins() {
    if (!draft_.level.empty()) {
      add("\n# How the design presents a pin's level.\nlevel: {}\n", draft_.level);
    }
    if (!draft_.switches.empty()) {
      add("\n# Each pin's switches, and their levels in twelfths of the drive "
          "voltage.\nswitches:\n");
    }
    for (const DraftSwitch& one : draft_.switches) {
      add("  - {{com: {}, seg: {}, twelfths: {}}}\n", scalar_or_list(one.com),
          scalar_or_list(one.seg), scalar(one.twelfths));
    }
  }

  void probes() {
    if (!draft_.probes.empty()) return add("probes: {}\n", draft_.probes);
    add("\n# Optional: Verilog expressions that let bl55 compare the design's insides too.\n"
        "# probes:\n#   ram: dut.NAME[$column]\n");
    for (const Register which : registers_of(draft_.part())) {
      add("#   {}: dut.NAME\n", bl55::name_of(which));
    }
  }

  const Draft& draft_;
  fs::path folder_;
  std::string text_;
};

}  // namespace

bool Draft::names(const Port& port) const {
  for (const auto& [role, connection] : ports) {
    const bool is_strap = connection.port.ends_with("{n}") && port.name.size() == 2 &&
                          port.name[0] == connection.port[0] && port.name[1] >= '0' &&
                          port.name[1] <= '2';
    if (connection.port == port.name || is_strap) return true;
  }
  return pins && (std::ranges::count(pins->com.ports, port.name) != 0 ||
                  std::ranges::count(pins->seg.ports, port.name) != 0);
}

std::string text_of(const Draft& draft, const fs::path& folder) {
  return DraftWriter(draft, folder).run();
}

std::string clock_text(Frequency clock) {
  return clock.hertz >= 1e6 ? fmt::format("{:.9g}MHz", clock.hertz / 1e6)
                            : fmt::format("{:.9g}kHz", clock.hertz / 1e3);
}

}  // namespace bl55::clone
