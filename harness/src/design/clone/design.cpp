#include "design/clone/design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "base/support/files.hpp"
#include "base/support/process.hpp"
#include "base/support/text.hpp"
#include "design/clone/diagnostics.hpp"
#include "design/clone/toolchain.hpp"
#include "design/clone/vhdl.hpp"
#include "design/clone/wrapper.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

/// A path that Verilator cannot take for an option.
std::string as_argument(const std::string& path) {
  return path.starts_with('-') || path.starts_with('+') ? "./" + path : path;
}

}  // namespace

Design::Design(CloneFile file, fs::path work) : file_(std::move(file)), work_(std::move(work)) {
  if (tool_identity("verilator").empty()) {
    throw InputError("building a clone needs Verilator, which is not on PATH");
  }
  for (const Text& folder : file_.include_dirs) search_path_.push_back(folder.text);
  for (const Text& source : file_.sources) {
    if (!is_vhdl(source.text)) add_source(source.text);
  }
  if (sources_.size() == file_.sources.size()) return;
  sources_.push_back(work_ / "ghdl.sv");
  write_file(sources_.back(), translate_vhdl(file_, work_));
  if (has_vhdl_top(file_)) file_ = as_translated(file_);
}

void Design::add_source(const std::string& path) {
  const std::string folder = fs::path(path).parent_path();
  if (!folder.empty() && std::ranges::count(search_path_, folder) == 0) {
    search_path_.push_back(folder);
  }
  sources_.push_back(as_argument(path));
  // Verilator needs a copy of a file in UTF-16, or with a name that it would misread.
  const std::string bytes = read_file(file_.folder / path);
  if (bytes.find('\0') == std::string::npos && path.find_first_of(" \"$") == path.npos) return;
  sources_.back() =
      work_ / fmt::format("{}{}", sources_.size(), fs::path(path).extension().c_str());
  write_file(sources_.back(), line_mark(path, 1) + decode_text(bytes));
}

ProcessResult Design::verilator(const std::vector<std::string>& arguments) const {
  std::vector<std::string> words{
      "verilator", "--no-timing", "-Wno-fatal", "-Wno-lint", "-Wno-style", "-Wno-BLKANDNBLK",
      "-Wno-INITIALDLY",
      // Yosys's iCE40 cells have default port values, which Verilator 5.006 cannot parse.
      "-DNO_ICE40_DEFAULT_ASSIGNMENTS"};
  for (const std::string& folder : search_path_) words.push_back("-I" + folder);
  for (const Setting& define : file_.defines) {
    words.push_back(fmt::format("-D{}={}", define.name.text, define.value.text));
  }
  for (const auto* more : {&language_, &sources_, &arguments}) {
    words.insert(words.end(), more->begin(), more->end());
  }
  return run_process(words, file_.folder);
}

std::vector<TopModule> Design::top_modules() {
  const fs::path xml = work_ / "design.xml";
  std::vector<std::string> arguments{"--xml-only", "--xml-output", xml, "--Mdir", work_};
  if (!file_.top.text.empty()) arguments.insert(arguments.end(), {"--top-module", file_.top.text});
  for (const Setting& parameter : file_.parameters) {
    // The wrapper sets them all. These are the ones that the command line can give too.
    const std::string value = parameter_value(parameter.value.text);
    if (value.starts_with('"') || value.find_first_of(" :+*/<(") == std::string::npos) {
      arguments.push_back(fmt::format("-G{}={}", parameter.name.text, value));
    }
  }
  const ProcessResult result = verilator(arguments);
  if (result.status != 0) {
    // A .v file may hold SystemVerilog, or else use its keywords as names.
    language_ = {"+1364-2005ext+v", "+1364-2005ext+V", "+1364-2005ext+vg"};
    const ProcessResult second = verilator(arguments);
    if (second.status != 0) {
      // The language that draws fewer complaints is the likelier one.
      check_verilator(file_, second.output.size() < result.output.size() ? second : result);
    }
  }
  std::vector<TopModule> tops = read_top_modules(read_file(xml));
  if (tops.empty()) file_.fail(file_.sources_position, "the sources have no module");
  return tops;
}

void Design::verilate(const std::string& wrapper, const std::vector<std::string>& flags,
                      const fs::path& output) {
  const fs::path path = work_ / "bl55_top.sv";
  write_file(path, wrapper);
  std::vector<std::string> arguments{path,       "--top-module", "bl55_top", "--cc",
                                     "--prefix", "Vclone",       "--Mdir",   output};
  arguments.insert(arguments.end(), flags.begin(), flags.end());
  check_verilator(file_, verilator(arguments));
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
