#include "design/clone/toolchain.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <set>
#include <sstream>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "bl55/support/error.hpp"
#include "bl55/support/installation.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

using Words = std::vector<std::string>;

Words split_variable(const char* name, char separator) {
  const char* value = std::getenv(name);
  std::istringstream stream(value == nullptr ? "" : value);
  Words words;
  for (std::string word; std::getline(stream, word, separator);) {
    if (!word.empty()) words.push_back(word);
  }
  return words;
}

Words joined(std::initializer_list<Words> lists) {
  Words words;
  for (const Words& list : lists) words.insert(words.end(), list.begin(), list.end());
  return words;
}

Words launcher() {
  const char* const variable = "CMAKE_CXX_COMPILER_LAUNCHER";
  if (std::getenv(variable) != nullptr) return split_variable(variable, ';');
  return tool_identity("ccache").empty() ? Words{} : Words{"ccache"};
}

std::set<fs::path> shim_files() {
  std::set<fs::path> files;
  for (const fs::path& path : fs::directory_iterator(installation_root() / "share/bl55/shim")) {
    if (path.extension() == ".cpp" || path.extension() == ".hpp") files.insert(path);
  }
  return files;
}

const std::string& verilator_headers() {
  static const std::string folder =
      std::string(trimmed(run_process({"verilator", "--getenv", "VERILATOR_ROOT"}).output)) +
      "/include";
  return folder;
}

}  // namespace

std::string tool_identity(const std::string& program) {
  for (const fs::path folder : joined({split_variable("PATH", ':'), {"/"}})) {
    struct stat status {};
    if (stat((folder / program).c_str(), &status) == 0 && S_ISREG(status.st_mode)) {
      return fmt::format("{} {}", status.st_size, status.st_mtime);
    }
  }
  return {};
}

Toolchain::Toolchain(const BuildOptions& options)
    : compiler_(split_variable("CXX", ' ')),
      compiler_flags_{"-std=c++17",
                      "-O2",
                      "-w",
                      "-fPIC",
                      "-fvisibility=hidden",
                      "-fvisibility-inlines-hidden",
                      "-ffunction-sections",
                      "-fdata-sections",
                      "-DVL_TIME_CONTEXT"},
      libraries_{"-pthread"},
      // Verilator 5.006 stores a `real` in a look-up table as an integer, and its bit-op
      // trees can give wrong logic, as for bit 31 of a wider vector.
      verilator_flags_{"-O3",        "-fno-table",  "-fno-const-bit-op-tree",
                       "--assert",   "--x-initial", "unique",
                       "--x-assign", "unique"} {
  if (compiler_.empty()) compiler_ = {"c++"};
  if (options.trace) {
    compiler_flags_.emplace_back("-DBL55_TRACE");
    // The default limits would leave out a RAM of 40 columns.
    verilator_flags_.insert(verilator_flags_.end(),
                            {"--trace", "--trace-structs", "--no-trace-params", "--trace-max-array",
                             "512", "--trace-max-width", "1024"});
  }
  if (options.coverage) {
    // The counting code is many times the design's size, and slow to optimise fully.
    compiler_flags_.insert(compiler_flags_.end(), {"-DBL55_COVERAGE", "-O1"});
    verilator_flags_.insert(verilator_flags_.end(), {"--coverage-line", "--coverage-toggle",
                                                     "--coverage-max-width", "65536"});
  }

  digest_.add(joined({compiler_, compiler_flags_, libraries_, verilator_flags_}));
  for (const std::string& tool : joined({compiler_, {"verilator", "verilator_bin"}})) {
    digest_.add(tool_identity(tool));
  }
  for (const fs::path& path : shim_files()) digest_.add_file(path);
}

fs::path Toolchain::runtime(const fs::path& folder) const {
  const std::string name = fmt::format("runtime-{}.o", digest_.text());
  if (fs::path installed = installation_root() / "lib/bl55" / name; is_whole(installed)) {
    return installed;
  }
  fs::path object = folder / name;
  const FileLock lock(folder / "runtime.lock");
  if (is_whole(object)) return object;
  const TemporaryDirectory work(folder);
  const ProcessResult result = compile("runtime", work.path());
  if (result.status != 0) {
    throw InputError("cannot compile Verilator's runtime:\n" + result.output);
  }
  publish(work.path() / "runtime.o", object);
  return object;
}

ProcessResult Toolchain::compile(const std::string& name, const fs::path& work,
                                 const Words& more_flags) const {
  // With copies and relative paths, ccache knows the same build from another folder.
  for (const fs::path& path : shim_files()) fs::copy_file(path, work / path.filename());
  const std::string& headers = verilator_headers();
  const Words command = joined(
      {compiler_,
       compiler_flags_,
       more_flags,
       {"-I" + headers, "-I" + headers + "/vltstd", "-c", name + ".cpp", "-o", name + ".o"}});
  if (const Words first = launcher(); !first.empty()) {
    ProcessResult result = run_process(joined({first, command}), work);
    if (result.status == 0 || result.status > 128) return result;
    // The launcher's own cache may be what failed.
  }
  return run_process(command, work);
}

ProcessResult Toolchain::link(const Words& objects, const fs::path& library) const {
  return run_process(joined({compiler_,
                             {"-shared", "-Wl,--gc-sections", "-Wl,--no-undefined", "-o", library},
                             objects,
                             libraries_}));
}

}  // namespace bl55::clone
