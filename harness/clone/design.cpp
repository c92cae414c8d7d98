#include "bl55/clone/design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "bl55/clone/wrapper.hpp"
#include "bl55/support/files.hpp"
#include "bl55/support/process.hpp"
#include "bl55/support/text.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

/// A path that Verilator cannot take for an option.
std::string as_argument(const std::string& path) {
  return path.starts_with('-') || path.starts_with('+') ? "./" + path : path;
}

}  // namespace

Design::Design(CloneFile file, fs::path work) : file_(std::move(file)), work_(std::move(work)) {
  for (const Text& folder : file_.include_dirs) search_path_.push_back(folder.text);
  for (const Text& source : file_.sources) {
    sources_.push_back(as_argument(source.text));
    const std::string folder = fs::path(source.text).parent_path();
    if (!folder.empty() && std::ranges::count(search_path_, folder) == 0) {
      search_path_.push_back(folder);
    }
  }
}

std::vector<std::string> Design::command(const std::vector<std::string>& arguments) const {
  std::vector<std::string> words{
      "verilator",       "--no-timing",  "-Wno-fatal",     "-Wno-lint",       "-Wno-style",
      "-Wno-BLKANDNBLK", "-Wno-STMTDLY", "-Wno-ASSIGNDLY", "-Wno-INITIALDLY", "-Wno-UNOPTFLAT"};
  for (const std::string& folder : search_path_) words.push_back("-I" + folder);
  for (const Setting& define : file_.defines) {
    words.push_back(fmt::format("-D{}={}", define.name.text, define.value.text));
  }
  for (const auto* more : {&language_, &sources_, &arguments}) {
    words.insert(words.end(), more->begin(), more->end());
  }
  return words;
}

void Design::fail(const std::string& log) const {
  file_.fail(file_.sources_position, "the clone does not build:\n" + log);
}

std::vector<TopModule> Design::top_modules() {
  const fs::path xml = work_ / "design.xml";
  std::vector<std::string> arguments{"--xml-only", "--xml-output", xml, "--Mdir", work_};
  if (!file_.top.text.empty()) arguments.insert(arguments.end(), {"--top-module", file_.top.text});
  for (const Setting& parameter : file_.parameters) {
    arguments.push_back(fmt::format("-G{}={}", parameter.name.text, parameter.value.text));
  }
  const ProcessResult result = run_process(command(arguments), file_.folder);
  if (result.status != 0) fail(result.output);
  return read_top_modules(read_file(xml));
}

void Design::verilate(const std::string& wrapper, const std::vector<std::string>& flags,
                      const fs::path& output) {
  const fs::path path = work_ / "bl55_top.sv";
  write_file(path, wrapper);
  std::vector<std::string> arguments{path,       "--top-module", "bl55_top", "--cc",
                                     "--prefix", "Vclone",       "--Mdir",   output};
  arguments.insert(arguments.end(), flags.begin(), flags.end());
  const ProcessResult result = run_process(command(arguments), file_.folder);
  if (result.status != 0) fail(result.output);
}

std::vector<fs::path> Design::inputs(const fs::path& output) const {
  std::set<fs::path> listed;
  for (const Text& source : file_.sources) listed.insert(fs::path(source.text).lexically_normal());
  std::set<fs::path> paths = listed;
  // A source's line there is: S, its size and times, then its path in quotes.
  std::istringstream lines(read_file(output / "Vclone__verFiles.dat"));
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('S')) continue;
    const size_t open = line.find('"') + 1;
    const std::string name = line.substr(open, line.rfind('"') - open);
    const fs::path path = fs::path(name).lexically_normal();
    if (listed.contains(path) || name.starts_with(work_.string()) ||
        path.filename().string().starts_with("verilator_bin") ||
        path.filename() == "verilated_std.sv") {
      continue;
    }
    paths.insert(name);
    for (const std::string& folder : search_path_) paths.insert(folder / path.filename());
  }
  return {paths.begin(), paths.end()};
}

}  // namespace bl55::clone
