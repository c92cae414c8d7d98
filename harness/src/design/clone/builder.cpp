#include "design/clone/builder.hpp"

#include <fmt/core.h>

#include <set>
#include <sstream>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "bl55/support/installation.hpp"
#include "design/clone/design.hpp"
#include "design/clone/diagnostics.hpp"
#include "design/clone/joined_cpp.hpp"
#include "design/clone/toolchain.hpp"
#include "design/clone/wrapper.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view builder_digest =
#include "builder_digest.inc"
    ;

/// Of what a clone file names, and so of file lists and the variables in them too.
Digest digest_of(const CloneFile& file) {
  Digest digest;
  digest.add(file.folder.string()).add(file.bytes).add(file.library_extensions);
  for (const auto* list : {&file.sources, &file.library_files, &file.include_dirs}) {
    for (const Text& path : *list) digest.add(path.text);
    digest.add("");
  }
  for (const Setting& define : file.defines) digest.add(define.name.text).add(define.value.text);
  return digest;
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
fs::path compile(const CloneFile& file, const Toolchain& toolchain, bool simulates_delays,
                 const fs::path& work, const fs::path& cache) {
  Digest digest = toolchain.digest();
  for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(work), {})) {
    if (path.extension() == ".h" || path.extension() == ".hpp") digest.add_file(path);
  }
  fs::path library = cache / fmt::format("clone-{}.so", digest.text());
  const FileLock lock(cache / fmt::format("clone-{}.lock", digest.text()));
  if (is_whole(library)) return library;

  const std::vector<std::string> for_delays{"-std=c++20", "-DBL55_DELAYS"};
  ProcessResult result = toolchain.compile(
      "machine", work, simulates_delays ? for_delays : std::vector<std::string>());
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
                              .add(digest_of(file).text())
                              .text();
  const Manifest manifest(cache / (key + ".inputs"), file.folder);
  if (const auto library = manifest.library()) return *library;
  const FileLock lock(cache / (key + ".lock"));
  if (const auto library = manifest.library()) return *library;

  const TemporaryDirectory work(cache);
  const fs::file_time_type started = fs::last_write_time(work.path());
  const fs::path output = work.path() / "cpp";
  Design design(file, work.path());
  const TopModule top = design.top_modules().at(0);
  Wiring wiring = wire(design.file(), top);
  wiring.notes.insert(wiring.notes.end(), design.notes().begin(), design.notes().end());
  std::vector<std::string> flags = toolchain.verilator_flags();
  // An asynchronous reset acts by its level, but a simulator needs an edge. One that is made inside
  // the design may be active from the start, and here no system clock would give that edge.
  if (wiring.has(Role::Reset) && !wiring.has_clock() && !wiring.simulates_delays)
    flags.emplace_back("--x-initial-edge");
  design.verilate(write_wrapper(design.file(), wiring),
                  wiring.simulates_delays ? &top.timing : nullptr, flags, output);
  write_file(output / "design.hpp", joined_cpp(output, file, wiring, top.timing));
  fs::path library = compile(file, toolchain, wiring.simulates_delays, output, cache);
  manifest.record(library, design.inputs(output), started);
  return library;
}

}  // namespace bl55::clone
