#include <fmt/core.h>

#include "base/support/files.hpp"
#include "base/support/process.hpp"
#include "bl55/support/error.hpp"
#include "design/clone/starter.hpp"
#include "design/vpi/simulation.hpp"
#include "front/cli/commands.hpp"
#include "run/discover/settle.hpp"

namespace bl55::cli {
namespace {

namespace fs = std::filesystem;

class InitCommand final : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.texts("sources", sources_, "Verilog, SystemVerilog or VHDL files, packages first");
    arguments.texts("-f,--filelist", file_lists_, "A simulator's command file that lists sources");
    std::vector<std::string> names{"BL55077A"};
    for (const Part& part : parts()) names.emplace_back(part.name);
    arguments.choice("--chip", chip_, names, "The part that it clones (default: guessed)");
    arguments.text("--top", top_, "Its top module or entity (default: guessed)");
    arguments.texts("-I,--include", include_dirs_, "A folder of included files");
    arguments.texts("-D,--define", defines_, "A macro, as NAME or NAME=VALUE");
    arguments.text("-o,--output", output_, "The file to write (default: clone.yaml)");
    arguments.flag("--no-run", no_run_, "Go by names alone, without building the design");
  }

  ExitStatus run() override {
    const fs::file_status existing = fs::status(output_);
    if (fs::is_regular_file(existing) || fs::is_directory(existing)) {
      throw InputError(output_, {}, "this already exists; remove it, or name another file with -o");
    }
    const bool is_stream = fs::exists(existing);
    const fs::path folder = is_stream ? fs::current_path() : fs::absolute(output_).parent_path();
    clone::Draft draft =
        clone::draft_from_names({.sources = {sources_.begin(), sources_.end()},
                                 .file_lists = {file_lists_.begin(), file_lists_.end()},
                                 .include_dirs = {include_dirs_.begin(), include_dirs_.end()},
                                 .defines = defines_,
                                 .part = find_part(chip_),
                                 .top = top_,
                                 .folder = folder,
                                 .other_simulator = vpi::find_tops});
    // The experiments would take many minutes under another simulator.
    if (no_run_ || draft.sources.traits.has_four_states()) {
      discover::leave_unsettled(draft);
    } else {
      discover::settle(draft, folder);
    }
    write_file(output_, clone::text_of(draft, folder));
    if (is_stream) return ExitStatus::Passed;
    fmt::print("Wrote {} for {}, as a {}.\n", output_, draft.top.name, draft.part().name);
    for (const std::string& finding : draft.findings) fmt::print("  Found: {}\n", finding);
    for (const std::string& task : draft.to_do) fmt::print("  To do: {}\n", task);
    fmt::print("Next: bl55 verify --clone {}\n", shell_quoted(output_));
    return ExitStatus::Passed;
  }

 private:
  std::vector<std::string> sources_;
  std::vector<std::string> file_lists_;
  std::vector<std::string> include_dirs_;
  std::vector<std::string> defines_;
  std::string chip_;
  std::string top_;
  std::string output_ = "clone.yaml";
  bool no_run_ = false;
};

const Listed<InitCommand> init_listing(15, "init", "Write a starting clone file for your RTL");

}  // namespace
}  // namespace bl55::cli
