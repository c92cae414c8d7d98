#include "design/clone/clone_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "base/yaml/node.hpp"
#include "design/clone/file_list.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

using yaml::Entry;
using yaml::Node;

/// A key with nothing under it, as when every line is commented out, counts as absent.
const Node* section(const Node& root, std::string_view key) {
  const Node* node = root.find(key);
  return node == nullptr || node->kind() == Node::Kind::Null ? nullptr : node;
}

std::span<const Entry> entries(const Node& root, std::string_view key) {
  const Node* node = section(root, key);
  return node == nullptr ? std::span<const Entry>() : node->entries();
}

Text text_of(const Node& node) {
  const std::string_view text = trimmed(node.text());
  if (text.empty()) node.fail("this is empty");
  return {std::string(text), node.position()};
}

Text value_of(const Entry& entry) {
  if (entry.value.kind() != Node::Kind::Scalar || trimmed(entry.value.text()).empty()) {
    entry.key.fail(fmt::format("'{}' needs a value; one that starts with ! or {{ needs quotes",
                               entry.key.text()));
  }
  return text_of(entry.value);
}

Text identifier_of(const Node& node) {
  Text name = text_of(node);
  if (!is_identifier(name.text)) node.fail(fmt::format("'{}' is not an identifier", name.text));
  return name;
}

std::span<const Node> one_or_many(const Node& node) {
  return node.kind() == Node::Kind::Scalar ? std::span(&node, 1) : node.items();
}

std::vector<Text> read_paths(const Node& list, const fs::path& folder, fs::file_type type) {
  std::vector<Text> paths;
  for (const Node& item : one_or_many(list)) {
    Text path = text_of(item);
    std::error_code ignored;
    if (!fs::exists(folder / path.text, ignored)) std::ranges::replace(path.text, '\\', '/');
    if (fs::status(folder / path.text, ignored).type() != type) {
      item.fail(fmt::format("there is no {} {}",
                            type == fs::file_type::directory ? "folder" : "file",
                            (folder / path.text).string()));
    }
    paths.push_back(path);
  }
  return paths;
}

PortTexts port_texts(const Entry& entry) {
  if (entry.value.kind() != Node::Kind::List) return {value_of(entry)};
  PortTexts texts;
  for (const Node& item : entry.value.items()) texts.push_back(text_of(item));
  if (texts.empty()) entry.value.fail("this list is empty");
  return texts;
}

void read_ports(const Node& root, CloneFile& file) {
  std::vector<std::string_view> names;
  names.reserve(roles.size());
  for (const RoleRow& row : roles) names.push_back(row.name);
  for (const Entry& entry : entries(root, "ports")) {
    const auto* row = std::ranges::find(roles, lowercase(entry.key.text()), &RoleRow::name);
    if (row == roles.end()) entry.key.fail(unknown_name("port", entry.key.text(), names));
    if (!file.ports.emplace(row->role, port_texts(entry)).second) {
      entry.key.fail("this port is given twice");
    }
  }
}

/// An expression for a level. A plain number is checked here.
Text twelfths_of(const Node& node) {
  Text text = text_of(node);
  char* end = nullptr;
  const double number = std::strtod(text.text.c_str(), &end);
  if (*end == 0 && (number < 0 || number > 12)) node.fail("a level is from 0 to 12 twelfths");
  return text;
}

double volts_of(const Node& node) {
  char* end = nullptr;
  const double volts = std::strtod(node.text().c_str(), &end);
  const std::string unit = lowercase(trimmed(end));
  if (!(volts >= 1e-3 && volts <= 1e6) || (!unit.empty() && unit != "v")) {
    node.fail("the drive voltage must be a positive number, such as 3.3");
  }
  return volts;
}

Level read_level(const Node& node) {
  using namespace std::chrono_literals;
  using enum Level::Kind;
  node.allow_only({"bits", "twelfths", "average", "floating", "volts"});
  const Node* average = node.find("average");
  const Node* floating = node.find("floating");
  const Node* volts = node.find("volts");
  if (average == nullptr && floating == nullptr && volts == nullptr) {
    return {.bits = static_cast<int>(node.require("bits").integer(1, 32)),
            .twelfths = text_of(node.require("twelfths"))};
  }
  if (node.entries().size() != 1) {
    node.fail(
        "a level has `bits` and `twelfths`, or else one of `average`, `floating` and `volts`");
  }
  if (floating != nullptr) return {.kind = Floating, .bits = 1, .twelfths = twelfths_of(*floating)};
  if (volts != nullptr) return {.kind = Volts, .bits = 0, .volts = volts_of(*volts)};
  if (average->time() < 10ns || average->time() > 500us) {
    average->fail(
        "the average must be over 10ns to 500us, as a level may last under a millisecond");
  }
  return {.kind = Average, .bits = 1, .window = average->time()};
}

void read_switches(const Node& list, CloneFile& file) {
  constexpr size_t most = 32;
  if (list.items().size() < 2 || list.items().size() > most) {
    list.fail(fmt::format("a pin needs from 2 to {} switches", most));
  }
  if (file.ports.contains(Role::Com) || file.ports.contains(Role::Seg)) {
    list.fail("`switches` takes the place of com_o and seg_o; remove them from `ports`");
  }
  file.level = {.kind = Level::Kind::Switches, .bits = 1};
  for (const Node& item : list.items()) {
    item.allow_only({"com", "seg", "twelfths"});
    Switch one{.twelfths = twelfths_of(item.require("twelfths"))};
    for (const Entry& entry : item.entries()) {
      if (lowercase(entry.key.text()) == "com") one.com = port_texts(entry);
      if (lowercase(entry.key.text()) == "seg") one.seg = port_texts(entry);
    }
    if (one.com.empty() && one.seg.empty()) item.fail("a switch needs `com`, `seg` or both");
    file.switches.push_back(one);
  }
  if (std::ranges::all_of(file.switches, &PortTexts::empty, &Switch::com) ||
      std::ranges::all_of(file.switches, &PortTexts::empty, &Switch::seg)) {
    list.fail("both the COM and the SEG pins need switches");
  }
}

void read_pins(const Node& root, CloneFile& file) {
  using namespace std::chrono_literals;
  using enum Level::Kind;
  const Node* level = section(root, "level");
  if (level != nullptr) file.level = read_level(*level);
  if (const Node* switches = section(root, "switches")) {
    if (level != nullptr) level->fail("`switches` takes the place of `level`");
    read_switches(*switches, file);
  }
  CloneTraits& traits = file.traits;
  traits.analog_pins = file.level.kind == Average || file.level.kind == Volts;
  traits.gives_voltages = traits.analog_pins || file.level.kind == Switches;
  traits.asks_real_pacing = file.level.kind == Average;
  if (file.level.kind == Average) traits.averaging = file.level.window;
  if (const Node* dead_time = root.find("dead_time")) {
    traits.dead_time = dead_time->time();
    if (traits.dead_time > 1ms) dead_time->fail("the dead time must be 1ms or less");
  }
}

void read_timing(const Node& root, CloneFile& file) {
  CloneTraits& traits = file.traits;
  if (const Node* clock = root.find("clock")) {
    traits.clock = clock->frequency();
    if (traits.clock.hertz < 1e3 || traits.clock.hertz > 1e9) {
      clock->fail("the clock must be from 1kHz to 1000MHz");
    }
  }
  if (const Node* latency = root.find("latency")) traits.latency = latency->integer(1, 10'000);
  if (const Node* pads = root.find("pads")) traits.ideal_pads = pads->choice({"own", "ideal"}) == 1;
  if (const Node* pacing = root.find("pacing")) {
    traits.asks_real_pacing |= pacing->choice({"any", "real"}) == 1;
  }
  if (const Node* delays = root.find("delays")) {
    file.delays = delays->choice({"simulate", "ignore"}) == 0 ? Delays::Simulate : Delays::Ignore;
  }
  if (const Node* sdf = root.find("sdf")) {
    if (sdf->kind() != Node::Kind::Scalar) sdf->fail("name one SDF file");
    file.sdf = read_paths(*sdf, file.folder, fs::file_type::regular).at(0);
  }
  if (const Node* simulator = root.find("simulator")) {
    traits.simulator = static_cast<Simulator>(simulator->choice({"verilator", "icarus", "ghdl"}));
  }
}

void read_supports(const Node& root, CloneTraits& traits) {
  const RegisterSet registers = registers_of(*traits.part);
  std::vector<std::string_view> names;
  for (const Register which : registers) names.push_back(bl55::name_of(which));
  for (const Entry& entry : entries(root, "supports")) {
    const std::optional<Register> which = find_register(entry.key.text());
    if (!which || !registers.contains(*which)) {
      entry.key.fail(
          unknown_name(fmt::format("{} register", traits.part->name), entry.key.text(), names));
    }
    if (traits.supported.restricts(*which)) entry.key.fail("this register is given twice");
    std::uint64_t values = 0;
    for (const Node& item : one_or_many(entry.value)) {
      values |= std::uint64_t{1} << item.integer(*which == Register::Mux ? 1 : 0,
                                                 largest_value(*which, *traits.part));
    }
    if (values == 0) entry.key.fail("name at least one value");
    traits.supported.restrict(*which, values);
  }
}

void read_sources(const Node& root, CloneFile& file) {
  if (const Node* folders = section(root, "include_dirs")) {
    file.include_dirs = read_paths(*folders, file.folder, fs::file_type::directory);
  }
  const Node* lists = section(root, "filelists");
  if (lists != nullptr) {
    for (const Text& list : read_paths(*lists, file.folder, fs::file_type::regular)) {
      add_file_list(list, file);
    }
  }
  const Node* sources = lists == nullptr ? &root.require("sources") : section(root, "sources");
  if (sources != nullptr) {
    for (const Text& source : read_paths(*sources, file.folder, fs::file_type::regular)) {
      file.sources.push_back(source);
    }
  }
  const Node& place = sources != nullptr ? *sources : *lists;
  file.sources_position = place.position();
  if (file.sources.empty()) place.fail("name at least one source");
  for (const Entry& entry : entries(root, "defines")) {
    const bool bare = entry.value.kind() == Node::Kind::Null;
    file.defines.push_back({identifier_of(entry.key), {bare ? "" : entry.value.text()}});
  }
}

void read_probes(const Node& root, CloneFile& file) {
  CloneTraits& traits = file.traits;
  const RegisterSet registers = registers_of(*traits.part);
  std::vector<std::string_view> names{"ram"};
  for (const Register which : registers) names.push_back(bl55::name_of(which));
  for (const Entry& entry : entries(root, "probes")) {
    const std::optional<Register> which = find_register(entry.key.text());
    if (lowercase(entry.key.text()) == "ram") {
      if (traits.probes_ram) entry.key.fail("this probe is given twice");
      traits.probes_ram = true;
      file.ram_probe = value_of(entry);
      if (file.ram_probe->text.find("$column") == std::string::npos) {
        entry.value.fail("the RAM probe gives one column, so it must use $column");
      }
    } else if (which && registers.contains(*which)) {
      if (traits.probed_registers.contains(*which)) entry.key.fail("this probe is given twice");
      traits.probed_registers.insert(*which);
      file.register_probes[*which] = value_of(entry);
    } else {
      entry.key.fail(
          unknown_name(fmt::format("{} probe", traits.part->name), entry.key.text(), names));
    }
  }
}

void read_waivers(const Node& root, CloneTraits& traits) {
  for (const Entry& entry : entries(root, "waive")) {
    const Rule rule = entry.key.rule();
    if (!rules_of(*traits.part).contains(rule)) {
      entry.key.fail(fmt::format("{} is not a rule of {}", bl55::name_of(rule), traits.part->name));
    }
    if (entry.value.kind() == Node::Kind::Null || trimmed(entry.value.text()).empty()) {
      entry.key.fail("a waiver needs its reason");
    }
    traits.waivers[rule] = trimmed(entry.value.text());
  }
}

}  // namespace

bool is_identifier(std::string_view text) {
  const auto allowed = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '$'; };
  return !text.empty() && (std::isalpha(static_cast<unsigned char>(text[0])) || text[0] == '_') &&
         std::ranges::all_of(text, allowed);
}

CloneFile read_clone_file(const fs::path& path) {
  return parse_clone_file(read_file(path, yaml::max_file_size), path);
}

CloneFile parse_clone_file(std::string bytes, const fs::path& path) {
  const Node root = yaml::parse(bytes, path);
  root.allow_only({"format",   "chip",       "top",   "sources",   "filelists", "include_dirs",
                   "defines",  "parameters", "clock", "latency",   "pads",      "pacing",
                   "delays",   "ports",      "tie",   "level",     "switches",  "dead_time",
                   "supports", "probes",     "waive", "simulator", "sdf"});
  if (const Node* format = root.find("format"); format != nullptr && format->text() != "1") {
    format->fail("this version of bl55 reads only format 1");
  }
  CloneFile file{.traits = {.file = path, .part = &root.require("chip").part()},
                 .bytes = std::move(bytes),
                 .folder = fs::absolute(path).parent_path(),
                 .top = identifier_of(root.require("top"))};
  read_sources(root, file);
  for (const Entry& entry : entries(root, "parameters")) {
    file.parameters.push_back({identifier_of(entry.key), value_of(entry)});
  }
  read_ports(root, file);
  for (const Entry& entry : entries(root, "tie")) {
    file.ties.push_back({text_of(entry.key), value_of(entry)});
  }
  read_pins(root, file);
  read_timing(root, file);
  read_supports(root, file.traits);
  read_probes(root, file);
  read_waivers(root, file.traits);
  return file;
}

}  // namespace bl55::clone
