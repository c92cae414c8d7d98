#include "design/clone/design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "base/support/files.hpp"
#include "base/support/process.hpp"
#include "base/support/text.hpp"
#include "design/clone/diagnostics.hpp"
#include "design/clone/expression.hpp"
#include "design/clone/ice40.hpp"
#include "design/clone/toolchain.hpp"
#include "design/clone/vhdl.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

/// The ways to write the end of a path: c.vh, b/c.vh and a/b/c.vh.
std::vector<std::string> endings_of(const std::string& path) {
  std::vector<std::string> endings{path};
  for (size_t at = 0; (at = path.find('/', at)) != std::string::npos;) {
    endings.push_back(path.substr(++at));
  }
  return endings;
}

}  // namespace

Design::Design(CloneFile file, fs::path work) : file_(std::move(file)), work_(std::move(work)) {
  if (tool_identity("verilator").empty()) {
    throw InputError("building a clone needs Verilator, which is not on PATH");
  }
  for (const Text& folder : file_.include_dirs) search_path_.push_back(folder.text);
  for (const Text& source : file_.sources) {
    if (!is_vhdl(source.text)) add_source(source.text, Use::Whole);
  }
  for (const Text& library : file_.library_files) add_source(library.text, Use::AsNeeded);
  // Of two modules with one name, Verilator keeps the first.
  for (const std::string_view cell : {fast_oscillator_cell, slow_oscillator_cell}) {
    if (modelled_cells_.contains(cell)) continue;
    const fs::path path = work_ / fmt::format("{}.sv", cell);
    write_file(path, line_mark(path.filename().string(), 1) + oscillator_model(cell));
    sources_.insert(sources_.begin(), path);
  }
  if (std::ranges::none_of(file_.sources, is_vhdl, &Text::text)) return;
  sources_.push_back(work_ / "ghdl.sv");
  write_file(sources_.back(), translate_vhdl(file_, work_));
  if (has_vhdl_top(file_)) file_ = as_translated(file_);
}

// Verilator gets a copy. Given a relative path, it would take a namesake on the search path first.
// It also cannot read UTF-16, and misreads some characters in names.
void Design::add_source(const std::string& path, Use use) {
  const std::string folder = fs::path(path).parent_path();
  if (!folder.empty() && std::ranges::count(search_path_, folder) == 0) {
    search_path_.push_back(folder);
  }
  const std::string text = with_readable_defaults(decode_text(read_file(file_.folder / path)));
  if (!copied_.insert(fs::weakly_canonical(file_.folder / path)).second) return;
  for (const std::string_view cell : {fast_oscillator_cell, slow_oscillator_cell}) {
    if (has_model_of(text, cell)) modelled_cells_.insert(cell);
  }
  if (use == Use::AsNeeded) sources_.emplace_back("-v");
  sources_.push_back(work_ /
                     fmt::format("{}{}", copied_.size(), fs::path(path).extension().c_str()));
  write_file(sources_.back(), line_mark(path, 1) + text);
}

ProcessResult Design::verilator(const std::vector<std::string>& arguments) const {
  std::vector<std::string> words{
      "verilator", "-Wno-fatal", "-Wno-lint", "-Wno-style", "-Wno-BLKANDNBLK", "-Wno-INITIALDLY",
      // Yosys's iCE40 cells have default port values, which Verilator 5.006 cannot parse.
      "-DNO_ICE40_DEFAULT_ASSIGNMENTS"};
  for (const std::string& folder : search_path_) words.push_back("-I" + folder);
  for (const std::string& end : file_.library_extensions) words.push_back("+libext+" + end);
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
  std::vector<std::string> arguments{"--timing", "--xml-only", "--xml-output",
                                     xml,        "--Mdir",     work_};
  if (!file_.top.text.empty()) arguments.insert(arguments.end(), {"--top-module", file_.top.text});
  for (const Setting& parameter : file_.parameters) {
    // The wrapper sets them all. These are the ones that the command line can give too.
    const std::string value = parameter_value(parameter.value.text);
    if (value.starts_with('"') || value.find_first_of(" :+*/<(") == std::string::npos) {
      arguments.push_back(fmt::format("-G{}={}", parameter.name.text, value));
    }
  }
  ProcessResult result = verilator(arguments);
  if (result.status != 0) {
    // A .v file may hold SystemVerilog, or else use its keywords as names.
    language_ = {"+1364-2005ext+v", "+1364-2005ext+V", "+1364-2005ext+vg"};
    const ProcessResult second = verilator(arguments);
    if (second.status != 0) {
      // The language that draws fewer complaints is the likelier one.
      check_verilator(file_, second.output.size() < result.output.size() ? second : result);
    }
    result = second;
  }
  notes_ = modules_defined_twice(result);
  std::vector<TopModule> tops = read_top_modules(read_file(xml));
  if (tops.empty()) file_.fail(file_.sources_position, "the sources have no module");
  return tops;
}

void Design::verilate(const std::string& wrapper, const Timing* timing,
                      const std::vector<std::string>& flags, const fs::path& output) {
  const fs::path path = work_ / "bl55_top.sv";
  write_file(path, wrapper);
  std::vector<std::string> arguments{path,     "--top-module", "bl55_top",
                                     "--cc",   "--prefix",     "Vclone",
                                     "--Mdir", output,         "-DBL55_WRAPPED"};
  arguments.insert(arguments.end(), flags.begin(), flags.end());
  if (timing == nullptr) {
    arguments.emplace_back("--no-timing");
  } else {
    // Verilator 5.006 gives the delays of an inlined module the time unit of the one around it.
    std::string settings = "`verilator_config\n";
    for (const std::string& module : timing->delaying_modules) {
      if (is_identifier(module)) settings += fmt::format("no_inline -module \"{}\"\n", module);
    }
    sources_.insert(sources_.begin(), work_ / "delays.vlt");
    write_file(sources_.front(), settings);
    arguments.insert(arguments.end(), {"--timing", "-Wno-ZERODLY", "--timescale", "1ns/1ps",
                                       "--timescale-override", "/1ps"});
  }
  check_verilator(file_, verilator(arguments));
}

std::vector<fs::path> Design::inputs(const fs::path& output) const {
  std::set<fs::path> paths;
  for (const auto* list : {&file_.sources, &file_.library_files}) {
    for (const Text& source : *list) paths.insert(source.text);
  }
  std::vector<std::string> folders = search_path_;
  folders.emplace_back(".");
  std::vector<std::string> extensions = file_.library_extensions;
  extensions.insert(extensions.end(), {"", ".v", ".sv"});
  // A source's line there is: S, its size and times, then its path in quotes.
  std::istringstream lines(read_file(output / "Vclone__verFiles.dat"));
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('S')) continue;
    const size_t open = line.find('"') + 1;
    const std::string name = line.substr(open, line.rfind('"') - open);
    const std::string last = fs::path(name).filename();
    if (name.starts_with(work_.string()) || last.starts_with("verilator_bin") ||
        last == "verilated_std.sv") {
      continue;
    }
    // Verilator searched for this file, but does not say by what name: any ending of its path may
    // have been an include's, and its stem a module's.
    paths.insert(name);
    for (const fs::path folder : folders) {
      for (const std::string& ending : endings_of(name)) paths.insert(folder / ending);
      for (const std::string& extension : extensions) {
        paths.insert(folder / (fs::path(name).stem().string() + extension));
      }
    }
  }
  return {paths.begin(), paths.end()};
}

}  // namespace bl55::clone
