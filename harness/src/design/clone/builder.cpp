#include "design/clone/builder.hpp"

#include <fmt/core.h>

#include <set>
#include <sstream>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "bl55/support/installation.hpp"
#include "design/clone/design.hpp"
#include "design/clone/diagnostics.hpp"
#include "design/clone/toolchain.hpp"
#include "design/clone/wrapper.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view builder_digest =
#include "builder_digest.inc"
    ;

/// Verilator's C++ as one text, which compiles sooner and inlines better than its many files.
/// The design's loops get a limit, and each evaluation loses its bookkeeping for other threads.
std::string join_sources(const fs::path& folder, const abi::Features& features) {
  std::string text;
  bool has_loops = false;
  for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(folder), {})) {
    if (path.extension() != ".cpp") continue;
    std::istringstream lines(read_file(path));
    for (std::string line; std::getline(lines, line);) {
      const std::string_view code = trimmed(line);
      if (code.starts_with("Verilated::mtaskId(") || code.starts_with("Verilated::endOf")) continue;
      // The scheduler's loops, on variables named __V...Continue, have a limit of their own.
      const bool schedules = code.ends_with("Continue) {") && code.find("__V") != std::string::npos;
      const bool code_settles = code.ends_with("___eval_settle(&(vlSymsp->TOP));");
      if (code.starts_with("while (") && !schedules) {
        line.replace(line.find("while "), 6, "BL55_WHILE");
        has_loops = true;
      }
      // Initial blocks may stop the clone. What settles after them is made of unreset flip-flops.
      if (code_settles) text += "bl55::shim::services().in_reset = true;\n";
      text.append(line).push_back('\n');
    }
  }
  return text + fmt::format(
                    "constexpr bool has_loops = {};\n"
                    "constexpr bl55::abi::Features features{{{}, {}, {}, {}, {}, {}, {}}};\n",
                    has_loops, features.tick, features.external_tick, features.sa0,
                    features.subaddress, features.hears_sync, features.pulls_sync, features.inouts);
}

/// The linker's words for a DPI import name neither the file nor the cause.
void refuse_dpi_imports(const CloneFile& file, const fs::path& work, std::string_view errors) {
  constexpr std::string_view marker = "// DPI import at ";
  std::istringstream lines(read_file(work / "Vclone__Dpi.h"));
  for (std::string line, declaration; std::getline(lines, line);) {
    if (!trimmed(line).starts_with(marker) || !std::getline(lines, declaration)) continue;
    declaration.erase(declaration.find('('));
    const std::string name = declaration.substr(declaration.rfind(' ') + 1);
    if (errors.find("`" + name + "'") == std::string_view::npos) continue;
    file.fail(file.sources_position,
              fmt::format("{}: the clone calls the DPI import {}, and those are not supported",
                          with_spaces(std::string(trimmed(line).substr(marker.size()))), name));
  }
}

/// Compiles the C++ in `work`, unless the cache has a library from the very same.
fs::path compile(const CloneFile& file, const Toolchain& toolchain, const fs::path& work,
                 const fs::path& cache) {
  Digest digest = toolchain.digest();
  for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(work), {})) {
    if (path.extension() == ".h" || path.extension() == ".hpp") digest.add_file(path);
  }
  fs::path library = cache / fmt::format("clone-{}.so", digest.text());
  const FileLock lock(cache / fmt::format("clone-{}.lock", digest.text()));
  if (is_whole(library)) return library;

  ProcessResult result = toolchain.compile("machine", work);
  if (result.status == 0) {
    result = toolchain.link({work / "machine.o", toolchain.runtime(cache)}, work / "clone.so");
    if (result.status != 0) refuse_dpi_imports(file, work, result.output);
  }
  if (result.status != 0) {
    file.fail(file.sources_position,
              "the C++ that Verilator made of the clone does not build:\n" +
                  std::string(trimmed(std::string_view(result.output).substr(0, 2000))));
  }
  publish(work / "clone.so", library);
  return library;
}

}  // namespace

fs::path build_library(const CloneFile& file, const BuildOptions& options, const fs::path& cache) {
  const Toolchain toolchain(options);
  const std::string key = Digest(toolchain.digest())
                              .add(version())
                              .add(builder_digest)
                              .add(tool_identity("ghdl"))
                              .add(file.folder.string())
                              .add(file.bytes)
                              .text();
  const Manifest manifest(cache / (key + ".inputs"), file.folder);
  if (const auto library = manifest.library()) return *library;
  const FileLock lock(cache / (key + ".lock"));
  if (const auto library = manifest.library()) return *library;

  const TemporaryDirectory work(cache);
  const fs::file_time_type started = fs::last_write_time(work.path());
  const fs::path output = work.path() / "cpp";
  Design design(file, work.path());
  const Wiring wiring = wire(design.file(), design.top_modules().at(0));
  design.verilate(write_wrapper(design.file(), wiring), toolchain.verilator_flags(), output);
  write_file(output / "design.hpp", join_sources(output, features_of(wiring, *file.traits.part)));
  fs::path library = compile(file, toolchain, output, cache);
  manifest.record(library, design.inputs(output), started);
  return library;
}

}  // namespace bl55::clone
