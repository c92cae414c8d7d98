#pragma once

#include <memory>

#include "base/support/files.hpp"
#include "design/clone/wrapper.hpp"
#include "design/vpi/child.hpp"

namespace bl55::vpi {

/// A design that a four-state simulator has compiled. Each power-on runs `command` afresh.
struct Simulation {
  explicit Simulation(clone::CloneFile clone_file) : file(std::move(clone_file)) {}

  clone::CloneFile file;  ///< With its traits complete, once it is prepared.
  TemporaryDirectory work;
  Command command{};
  Start start{};
  std::string evaluated_shell{};  ///< Verilog for the module, if the simulator takes none.
};

/// Compiles the design for the clone file's simulator, and tries a start. Throws InputError.
[[nodiscard]] std::shared_ptr<const Simulation> prepare(const clone::CloneFile& file);

/// For `init`: sets the four-state simulator that suits the sources, and returns the top, or if
/// none is named whatever could be one. Returns none if that simulator cannot read them.
[[nodiscard]] std::vector<clone::TopModule> find_tops(clone::CloneFile& file);

/// The request that begins a run of this simulation.
[[nodiscard]] std::string start_request(const Simulation& simulation, const Start& start);

// What follows is for each simulator's own file.

/// Each sets `command`, and returns how the design is joined.
[[nodiscard]] clone::Wiring compile_for_icarus(Simulation& simulation);
[[nodiscard]] clone::Wiring compile_for_ghdl(Simulation& simulation);

/// The names of what could be the top.
[[nodiscard]] std::vector<std::string> root_modules(Simulation& simulation);
[[nodiscard]] std::vector<std::string> entities(const Simulation& simulation);
/// The top's ports.
[[nodiscard]] std::vector<clone::Port> module_ports(Simulation& simulation);
[[nodiscard]] std::vector<clone::Port> entity_ports(Simulation& simulation);

[[nodiscard]] std::string module_path();
void require_program(const clone::CloneFile& file, const std::string& program,
                     std::string_view package);

/// Runs `command`, to ask for one of the lists.
[[nodiscard]] std::vector<clone::Port> ports_of(const Simulation& simulation, Kind list);

/// A four-state simulator always simulates delays, so any design may have a clock of its own.
[[nodiscard]] clone::Wiring wire_ports(const clone::CloneFile& file,
                                       std::vector<clone::Port> ports);

/// Declares the wires that the module reads, apart from the probes.
[[nodiscard]] std::string output_wires(const Part& part, const clone::Shell& shell);

}  // namespace bl55::vpi
