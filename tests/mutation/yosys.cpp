#include "yosys.hpp"

#include <fmt/core.h>

#include "base/support/files.hpp"
#include "base/support/process.hpp"
#include "bl55/support/error.hpp"
#include "build_facts.hpp"

namespace bl55::mutation {

void run_yosys(const std::filesystem::path& folder, const std::string& name,
               const std::string& script) {
  write_file(folder / (name + ".ys"), script);
  const ProcessResult result = run_process({"yosys", "-q", "-s", name + ".ys"}, folder);
  if (result.status != 0) throw InputError(folder / (name + ".ys"), {}, result.output);
}

Circuit synthesize(const std::string& module, const std::filesystem::path& folder) {
  const std::string source = module + ".sv";
  write_file(folder / source,
             read_file(std::filesystem::path(BL55_SOURCE_DIR "/tests/mutation") / source));
  run_yosys(folder, module,
            fmt::format("read_verilog -sv {0}.sv\nsynth\ndffunmap\naigmap\n"
                        "write_aiger -ascii -symbols {0}.aag\n",
                        module));
  return Circuit::read(folder / (module + ".aag"));
}

}  // namespace bl55::mutation
