#include "design/clone/clone_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "base/yaml/node.hpp"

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

std::vector<Text> read_paths(const Node& list, const fs::path& folder, fs::file_type type) {
  std::vector<Text> paths;
  for (const Node& item : list.kind() == Node::Kind::Scalar ? std::span(&list, 1) : list.items()) {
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

void read_ports(const Node& root, CloneFile& file) {
  std::vector<std::string_view> names;
  names.reserve(roles.size());
  for (const RoleRow& row : roles) names.push_back(row.name);
  for (const Entry& entry : entries(root, "ports")) {
    const auto* row = std::ranges::find(roles, lowercase(entry.key.text()), &RoleRow::name);
    if (row == roles.end()) entry.key.fail(unknown_name("port", entry.key.text(), names));
    Renaming renaming{value_of(entry)};
    std::string& port = renaming.port.text;
    renaming.inverted = port.starts_with('!');
    if (renaming.inverted) port = std::string(trimmed(std::string_view(port).substr(1)));
    if (renaming.inverted && row->direction == Direction::Inout) {
      entry.value.fail("an inout cannot be inverted");
    }
    if (!file.ports.emplace(row->role, renaming).second) entry.key.fail("this port is given twice");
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
  const Node root = yaml::load(path);
  root.allow_only({"format", "chip", "top", "sources", "include_dirs", "defines", "parameters",
                   "clock", "latency", "ports", "tie", "level", "probes", "waive"});
  if (const Node* format = root.find("format"); format != nullptr && format->text() != "1") {
    format->fail("this version of bl55 reads only format 1");
  }
  CloneFile file{.traits = {.file = path, .part = &root.require("chip").part()},
                 .bytes = read_file(path),
                 .folder = fs::absolute(path).parent_path(),
                 .top = identifier_of(root.require("top"))};

  const Node& sources = root.require("sources");
  file.sources_position = sources.position();
  file.sources = read_paths(sources, file.folder, fs::file_type::regular);
  if (file.sources.empty()) sources.fail("name at least one source");
  if (const Node* folders = section(root, "include_dirs")) {
    file.include_dirs = read_paths(*folders, file.folder, fs::file_type::directory);
  }
  for (const Entry& entry : entries(root, "defines")) {
    const bool bare = entry.value.kind() == Node::Kind::Null;
    file.defines.push_back({identifier_of(entry.key), {bare ? "" : entry.value.text()}});
  }
  for (const Entry& entry : entries(root, "parameters")) {
    file.parameters.push_back({identifier_of(entry.key), value_of(entry)});
  }
  if (const Node* clock = root.find("clock")) {
    file.traits.clock = clock->frequency();
    if (file.traits.clock.hertz < 100e3 || file.traits.clock.hertz > 1e9) {
      clock->fail("the clock must be from 100kHz to 1000MHz");
    }
  }
  if (const Node* latency = root.find("latency")) file.traits.latency = latency->integer(1, 10'000);
  read_ports(root, file);
  for (const Entry& entry : entries(root, "tie")) {
    file.ties.push_back({text_of(entry.key), value_of(entry)});
  }
  if (const Node* level = section(root, "level")) {
    level->allow_only({"bits", "twelfths"});
    file.level = {static_cast<int>(level->require("bits").integer(1, 32)),
                  text_of(level->require("twelfths"))};
  }
  read_probes(root, file);
  read_waivers(root, file.traits);
  return file;
}

}  // namespace bl55::clone
