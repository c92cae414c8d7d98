#include "design/clone/starter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "base/yaml/node.hpp"
#include "design/clone/design.hpp"
#include "design/clone/guess.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

using Connections = std::map<Role, Connection>;

std::string scalar(const std::string& text) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '.' || c == '/';
  };
  const bool is_plain =
      !text.empty() && std::ranges::all_of(text, plain) && lowercase(text) != "null";
  return is_plain ? text : yaml::quoted(text);
}

CloneFile describe_sources(const StarterRequest& request) {
  CloneFile file{.traits = {.file = request.sources.at(0)},
                 .folder = fs::current_path(),
                 .top = {request.top}};
  for (const fs::path& source : request.sources) {
    if (fs::is_directory(source)) throw InputError(source, {}, "this is a folder; name its files");
    if (!fs::is_regular_file(source)) throw InputError(source, {}, "there is no such file");
    file.sources.push_back({source});
  }
  for (const fs::path& folder : request.include_dirs) {
    if (!fs::is_directory(folder)) throw InputError(folder, {}, "there is no such folder");
    file.include_dirs.push_back({folder});
  }
  for (const std::string& define : request.defines) {
    const size_t equals = define.find('=');
    file.defines.push_back(
        {{define.substr(0, equals)}, {equals == define.npos ? "1" : define.substr(equals + 1)}});
    if (!is_identifier(file.defines.back().name.text)) {
      throw InputError(fmt::format("'{}' is neither NAME nor NAME=VALUE", define));
    }
  }
  return file;
}

/// The one that looks most like an LCD driver.
TopModule choose_top(const std::vector<TopModule>& tops) {
  const auto score = [](const TopModule& top) { return guess_roles(top).size(); };
  const TopModule& best = *std::ranges::max_element(tops, {}, score);
  std::vector<std::string> equals;
  for (const TopModule& top : tops) {
    if (score(top) == score(best)) equals.push_back(top.name);
  }
  if (equals.size() == 1) return best;
  throw InputError(fmt::format("say with --top which is the top: {}", fmt::join(equals, ", ")));
}

/// The bits in a pin's level, if the COM and SEG ports fit the part; otherwise 0.
int level_bits(const Connections& connections, const Part& part) {
  if (!connections.contains(Role::Com) || !connections.contains(Role::Seg)) return 0;
  const int bits = connections.at(Role::Com).port.bits() / part.coms;
  return connections.at(Role::Com).port.bits() == bits * part.coms &&
                 connections.at(Role::Seg).port.bits() == bits * part.segs
             ? bits
             : 0;
}

const Part& choose_part(const TopModule& top, const Connections& connections) {
  std::vector<std::string_view> fitting;
  for (const Part& part : parts()) {
    if (top.name.find(part.name.substr(2, 5)) != std::string::npos) return part;
    if (level_bits(connections, part) != 0) fitting.push_back(part.name);
  }
  if (fitting.size() == 1) return *find_part(fitting[0]);
  if (fitting.empty()) {
    for (const Part& part : parts()) fitting.push_back(part.name);
  }
  throw InputError(
      fmt::format("say with --chip which part {} is: {}", top.name, fmt::join(fitting, ", ")));
}

class StarterWriter {
 public:
  StarterWriter(const StarterRequest& request, const CloneFile& file, const TopModule& top)
      : request_(request),
        file_(file),
        top_(top),
        connections_(guess_roles(top)),
        part_(request.part != nullptr ? *request.part : choose_part(top, connections_)) {}

  Starter run() {
    add("# A clone file for bl55. Check what was guessed, then run: bl55 verify --clone FILE\n"
        "format: 1\nchip: {}\ntop: {}\n",
        part_.name, scalar(top_.name));
    paths("sources", request_.sources);
    paths("include_dirs", request_.include_dirs);
    if (!file_.defines.empty()) add("defines:\n");
    for (const Setting& define : file_.defines) {
      add("  {}: {}\n", define.name.text, scalar(define.value.text));
    }
    if (!top_.parameters.empty()) add("# parameters:\n");
    for (const Parameter& parameter : top_.parameters) add("#   {}: VALUE\n", parameter.name);
    add("\nclock: 12MHz  # what the design expects on clk_i\n"
        "latency: 16   # most clocks from a bus edge or a tick to its effect\n");
    ports();
    ties();
    level();
    probes();
    add("\n# A rule that the clone breaks on purpose, and why.\n"
        "# waive:\n#   bus.spike: the pads filter spikes\n");
    return starter_;
  }

 private:
  template <class... Values>
  void add(fmt::format_string<Values...> format, Values&&... values) {
    starter_.text += fmt::format(format, std::forward<Values>(values)...);
  }

  void paths(std::string_view key, const std::vector<fs::path>& list) {
    if (!list.empty()) add("{}:\n", key);
    for (const fs::path& path : list) {
      const fs::path relative = fs::relative(fs::absolute(path), fs::absolute(request_.folder));
      const bool far = path.is_absolute() && relative.string().starts_with("../..");
      add("  - {}\n", scalar(far ? path : relative));
    }
  }

  void ports() {
    add("\n# The design's name for each port. ! inverts.\nports:\n");
    EnumSet<Role> found;
    for (const auto& [role, connection] : connections_) {
      found.insert(role);
      const std::string name = (connection.inverted ? "!" : "") + connection.port.name;
      add("  {:<28}  # {}\n", fmt::format("{}: {}", row_of(role).name, scalar(name)),
          row_of(role).meaning);
    }
    for (const Role role : missing_roles(found)) {
      const RoleRow& row = row_of(role);
      add("  {:<28}  # TO DO: {}\n", fmt::format("# {}: NAME", row.name), row.meaning);
      starter_.to_do.push_back(fmt::format("name the port for {} ({})", row.name, row.meaning));
    }
  }

  void ties() {
    std::string lines;
    for (const Port& port : top_.ports) {
      const auto is_this = [&](const auto& entry) { return entry.second.port.name == port.name; };
      if (port.direction != Direction::Input || std::ranges::any_of(connections_, is_this))
        continue;
      lines += fmt::format("  {}: 0\n", scalar(port.name));
      starter_.to_do.push_back(fmt::format("check that the input {} may be tied to 0", port.name));
    }
    if (!lines.empty()) add("\n# The other inputs.\ntie:\n{}", lines);
  }

  void level() {
    const int bits = level_bits(connections_, part_);
    if (bits == 4) return;
    add("\n# How a pin's code becomes its level, in twelfths of the drive voltage.\n");
    if (bits == 0) {
      add("# level: {{bits: 2, twelfths: \"$code * 4\"}}\n");
      starter_.to_do.push_back(fmt::format("the ports must hold the {} COM and {} SEG pins of {}",
                                           part_.coms, part_.segs, part_.name));
      return;
    }
    add("level: {{bits: {}, twelfths: \"$code * {}\"}}  # TO DO: check\n", bits,
        bits > 4 ? 1 : (12 + (1 << bits) - 2) / ((1 << bits) - 1));
    starter_.to_do.emplace_back("check `level`: at 1/2 bias the middle level is 6");
  }

  void probes() {
    add("\n# Optional: Verilog expressions that let bl55 compare the design's insides too.\n"
        "# probes:\n#   ram: dut.NAME[$column]\n");
    for (const Register which : registers_of(part_)) {
      add("#   {}: dut.NAME\n", bl55::name_of(which));
    }
  }

  const StarterRequest& request_;
  const CloneFile& file_;
  const TopModule& top_;
  Connections connections_;
  const Part& part_;
  Starter starter_;
};

}  // namespace

Starter write_starter(const StarterRequest& request) {
  const CloneFile file = describe_sources(request);
  const TemporaryDirectory work;
  const TopModule top = choose_top(Design(file, work.path()).top_modules());
  return StarterWriter(request, file, top).run();
}

}  // namespace bl55::clone
