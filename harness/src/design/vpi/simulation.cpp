#include "design/vpi/simulation.hpp"

#include <fmt/format.h>

#include <sstream>

#include "bl55/support/installation.hpp"
#include "design/clone/diagnostics.hpp"
#include "design/clone/expression.hpp"
#include "design/clone/loader.hpp"
#include "design/clone/toolchain.hpp"
#include "design/clone/vhdl.hpp"

namespace bl55::vpi {
namespace {

using clone::Role;

void describe_to_module(Simulation& simulation, const clone::Wiring& wiring) {
  CloneTraits& traits = simulation.file.traits;
  const Part& part = *traits.part;
  const clone::Level& level = simulation.file.level;
  const abi::Features features = features_of(wiring, part);
  const abi::Facts facts{
      .clock = wiring.has_clock(),
      .reset = wiring.has(Role::Reset),
      .oscillator = wiring.has(Role::Oscillator),
      .external_clock = part.has_clock_select() && wiring.has(Role::ExternalClock),
      .delays = wiring.simulates_delays};
  clone::complete(traits, features, facts);
  traits.gives_voltages = true;  // A code has no room for X and Z.
  traits.notes.insert(traits.notes.end(), wiring.notes.begin(), wiring.notes.end());
  simulation.start = {
      .features = features,
      .has_clock = facts.clock,
      .has_oscillator = facts.oscillator,
      .has_external_clock = facts.external_clock,
      .settings = {traits.timed, traits.clock.hertz, level.window.count(), level.volts},
      .style = level.style(),
      .pins = pins::present(part.coms, part.segs)};
}

// A wrong expression in the clone file may show only now. Any other fault is left to the vectors.
void try_start(Simulation& simulation) {
  Child child(simulation.command);
  std::string error;
  try {
    child.ask(Kind::Start, start_request(simulation, simulation.start));
    error = child.take_error();
  } catch (const CloneFault& fault) {
    error = fault.what();
  }
  if (error.starts_with(clone::expression_file)) blame_expression(simulation.file, error);
  for (const std::string& warning : child.warnings())
    simulation.file.traits.notes.push_back(warning);
}

}  // namespace

std::shared_ptr<const Simulation> prepare(const clone::CloneFile& file) {
  const auto simulation = std::make_shared<Simulation>(file);
  const bool is_ghdl = file.traits.simulator == Simulator::Ghdl;
  describe_to_module(*simulation, (is_ghdl ? compile_for_ghdl : compile_for_icarus)(*simulation));
  try_start(*simulation);
  return simulation;
}

std::vector<clone::TopModule> find_tops(clone::CloneFile& file) {
  const bool is_vhdl = std::ranges::all_of(file.sources, clone::is_vhdl, &clone::Text::text);
  file.traits.simulator = is_vhdl ? Simulator::Ghdl : Simulator::Icarus;
  std::vector<clone::TopModule> tops;
  try {
    Simulation simulation(file);
    std::vector<std::string> names{file.top.text};
    if (file.top.text.empty()) names = is_vhdl ? entities(simulation) : root_modules(simulation);
    for (const std::string& name : names) {
      simulation.file.top.text = name;
      tops.push_back({.name = name,
                      .ports = is_vhdl ? entity_ports(simulation) : module_ports(simulation),
                      .timing = {.needs_delays = name}});
    }
  } catch (const InputError&) {
    return {};
  }
  return tops;
}

std::string start_request(const Simulation& simulation, const Start& start) {
  return std::string(bytes_of(start)) + simulation.evaluated_shell;
}

std::string module_path() {
  const std::filesystem::path path = absolute(installation_root() / "lib/bl55/bl55.vpi");
  if (!exists(path)) throw InputError(path, {}, "the VPI module is missing; install bl55 again");
  return path;
}

void require_program(const clone::CloneFile& file, const std::string& program,
                     std::string_view package) {
  if (!clone::tool_identity(program).empty()) return;
  file.fail({}, fmt::format("the simulator {} needs {}, which is not on PATH (apt install {})",
                            name_of(file.traits.simulator), program, package));
}

// A line has a port's name, direction, whether it is real, width, range, and any array's range.
std::vector<clone::Port> ports_of(const Simulation& simulation, Kind list) {
  std::istringstream lines;
  try {
    lines.str(Child(simulation.command).ask(list).bytes);
  } catch (const CloneFault& fault) {
    simulation.file.fail(simulation.file.sources_position,
                         fmt::format("the simulator cannot load the clone: {}", fault.what()));
  }
  std::vector<clone::Port> ports;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    clone::Port& port = ports.emplace_back();
    int direction = 0;
    clone::Range range;
    words >> port.name >> direction >> port.is_real >> port.width >> range.left >> range.right;
    port.direction = static_cast<clone::Direction>(direction);
    if (!port.is_real) port.packed = {range};
    if (words >> range.left >> range.right) port.array = range;
  }
  return ports;
}

clone::Wiring wire_ports(const clone::CloneFile& file, std::vector<clone::Port> ports) {
  return wire(
      file,
      {.name = file.top.text, .ports = std::move(ports), .timing = {.first_delay = file.top.text}});
}

std::string output_wires(const Part& part, const clone::Shell& shell) {
  return fmt::format(
      "  wire [5:0] bl55_pulls;\n  wire [{}:0] bl55_coms;\n  wire [{}:0] bl55_segs;\n"
      "  wire [{}:0] bl55_lanes;\n",
      4 * part.coms - 1, 4 * part.segs - 1, 64 * shell.lanes - 1);
}

}  // namespace bl55::vpi
