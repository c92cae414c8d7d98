// Hands a clone file to its simulator.
#include "design/clone/builder.hpp"
#include "design/clone/cache.hpp"
#include "design/clone/loader.hpp"
#include "design/vpi/instance.hpp"

namespace bl55 {

std::shared_ptr<const Clone> load_clone(const std::filesystem::path& file,
                                        const BuildOptions& options) {
  clone::CloneFile description = clone::read_clone_file(file);
  Simulator& simulator = description.traits.simulator;
  simulator = options.simulator.value_or(simulator);
  if (description.sdf && simulator != Simulator::Icarus) {
    description.fail(description.sdf->position, "an SDF file needs `simulator: icarus`");
  }
  if (simulator == Simulator::Verilator) {
    return clone::load_library(
        description, clone::build_library(description, options, clone::cache_directory()));
  }
  if (options.coverage) description.fail({}, "RTL coverage needs `simulator: verilator`");
  return vpi::clone_of(vpi::prepare(description));
}

}  // namespace bl55
