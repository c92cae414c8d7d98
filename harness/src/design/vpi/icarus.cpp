// Compiles a clone with Icarus Verilog, inside a module whose registers the VPI module sets.
#include <fmt/format.h>

#include <iomanip>
#include <set>
#include <sstream>

#include "base/support/process.hpp"
#include "base/support/text.hpp"
#include "design/clone/diagnostics.hpp"
#include "design/clone/expression.hpp"
#include "design/clone/vhdl.hpp"
#include "design/vpi/simulation.hpp"

namespace bl55::vpi {
namespace fs = std::filesystem;
namespace {

using clone::CloneFile;
using clone::Text;
using Words = std::vector<std::string>;

// The board drives a line with less than a gate's strength, so the design's own drive always shows.
// A switch copies the line with its strength, and only a strong value beats the resistor there.
// Against a pull-up in the design, the board has to pull hard, which hides the design's pull.
constexpr std::string_view inout_line =
    R"(  wire bl55_{0}, bl55_{0}_up, bl55_{0}_down, bl55_{0}_idle;
  reg bl55_{0}_has_pullup = 0;
  wire bl55_{0}_hard = bl55_{0}_has_pullup && !bl55_lines[{1}];
  assign (weak1, pull0) bl55_{0} = bl55_lines[{1}];
  assign bl55_{0} = bl55_{0}_hard ? 1'b0 : 1'bz;
  nmos (bl55_{0}_up, bl55_{0}, 1'b1), (bl55_{0}_down, bl55_{0}, 1'b1), (bl55_{0}_idle, bl55_{0}, 1'b1);
  pullup (bl55_{0}_up);
  pulldown (bl55_{0}_down);
  assign (weak1, weak0) bl55_{0}_idle = 1'b0;
  wire bl55_{0}_high = bl55_{0}_down === 1'b1;
  wire bl55_{0}_low = bl55_{0}_hard ? 1'b0 : bl55_{0} === 1'bx ? 1'bx : bl55_{0}_up === 1'b0;
  wire bl55_{0}_pulled_up = bl55_{0}_idle === 1'b1 && !bl55_{0}_high;
  initial while (!bl55_{0}_has_pullup) wait (bl55_{0}_pulled_up) #1 bl55_{0}_has_pullup = bl55_{0}_pulled_up;
)";

std::string module_around(std::string_view body) {
  return fmt::format(
      "{}`timescale 1ps/1ps\n`default_nettype none\nmodule bl55_top;\n{}endmodule\n"
      "`default_nettype wire\n",
      clone::own_lines, body);
}

std::string quoted(const std::string& text) {
  std::ostringstream stream;
  stream << std::quoted(text);
  return stream.str();
}

std::string top_body(const CloneFile& file, const clone::Wiring& wiring) {
  const clone::Shell shell = write_shell(file, wiring);
  // Icarus would drop a register that has no value and no reader.
  std::string text = fmt::format(
      "  reg bl55_clk = 0, bl55_tick = 0, bl55_ext_tick = 0, bl55_osc = 0, bl55_ext_clk = 0;\n"
      "  reg bl55_rst_n = 1, bl55_ask = 0, bl55_sa0 = 1'bx;\n"
      "  reg [2:0] bl55_lines = 7, bl55_subaddress = 'x;\n"
      "  reg [31:0] bl55_variant = 'x;\n"
      "  reg [{}:0] bl55_probes = 0;\n{}",
      probe_width * sizeof(abi::Probes::bytes) - 1, output_wires(*file.traits.part, shell));
  for (size_t bit = 0; bit < clone::bus_lines.size(); ++bit) {
    const clone::BusLine& line = clone::bus_lines.at(bit);
    if (wiring.has(line.inout)) text += fmt::format(inout_line, line.name, bit);
  }
  text += shell.logic + shell.instance + "  always @(bl55_ask) begin\n";
  for (const auto& [at, value] : shell.probes) {
    // The expression's line mark, as Icarus blames the statement for a name that it cannot find.
    text += value.substr(0, value.find('\n', 1) + 1);
    text += fmt::format("    bl55_probes[{}+:{}] = $unsigned({});\n", probe_width * at, probe_width,
                        value);
  }
  text.append(clone::own_lines).append("  end\n");
  if (file.sdf && file.delays != clone::Delays::Ignore) {
    text += fmt::format("  initial $sdf_annotate({}, dut);\n", quoted(file.sdf->text));
  }
  return text;
}

class Compiler {
 public:
  explicit Compiler(Simulation& simulation)
      : file_(simulation.file), work_(simulation.work.path()) {
    simulation.command.folder = file_.folder;
    if (const char* program = std::getenv("BL55_VPI_COMMAND");
        program != nullptr && *program != 0) {
      simulation.command.words = {fs::absolute(program), top_path(), module_path()};
      compiles_itself_ = true;
      return;
    }
    for (const char* program : {"iverilog", "vvp"}) require_program(file_, program, "iverilog");
    // -n keeps $stop from prompting, and -none drops the design's own $dumpvars.
    simulation.command.words = {"vvp", "-n", "-m", module_path(), work_ / "clone.vvp", "-none"};
    write_file(work_ / "options", "+timescale+1ns/1ps\n");
    write_file(work_ / "old.v", "`begin_keywords \"1364-2005\"\n");
    write_file(work_ / "new.v", "`end_keywords\n");
  }

  /// Returns the compiler's warnings.
  Words compile(std::string_view body) {
    write_file(top_path(), module_around(body));
    if (compiles_itself_) return {};
    ProcessResult result = run();
    if (result.status != 0 && !knows_language_) {
      // A .v file may hold SystemVerilog, or else use its keywords as names.
      old_keywords_ = true;
      const ProcessResult second = run();
      if (second.status == 0 || second.output.size() < result.output.size()) result = second;
    }
    knows_language_ = true;
    return check(result);
  }

 private:
  [[nodiscard]] fs::path top_path() const { return work_ / "bl55_top.sv"; }

  /// Icarus reads neither a byte-order mark nor UTF-16, so such a file is copied.
  std::string readable(const Text& source) {
    if (clone::is_vhdl(source.text)) {
      file_.fail(source.position, "Icarus cannot run VHDL; use the simulator ghdl or verilator");
    }
    const std::string bytes = read_file(file_.folder / source.text);
    const std::string text = decode_text(bytes);
    if (text == bytes) return source.text.starts_with('-') ? "./" + source.text : source.text;
    const fs::path copy = work_ / fmt::format("copy-{}.v", copies_++);
    write_file(copy, clone::line_mark(source.text, 1) + text);
    return copy;
  }

  ProcessResult run() {
    Words words{"iverilog", "-g2012",          "-Ttyp", "-o", work_ / "clone.vvp",
                "-c",       work_ / "options", "-Y",    ".sv"};
    if (!file_.top.text.empty()) words.insert(words.end(), {"-s", "bl55_top"});
    if (file_.delays != clone::Delays::Ignore) words.emplace_back("-gspecify");
    const auto add = [&](std::initializer_list<std::string> more) {
      words.insert(words.end(), more);
    };
    for (const Text& folder : file_.include_dirs) add({"-I", folder.text, "-y", folder.text});
    std::set<fs::path> seen;
    for (const Text& source : file_.sources) {
      const std::string folder = fs::path(source.text).parent_path();
      if (!folder.empty() && seen.insert(folder).second) add({"-I", folder, "-y", folder});
    }
    add({"-y", "."});
    for (const std::string& extension : file_.library_extensions) add({"-Y", extension});
    for (const auto& [name, value] : file_.defines) add({"-D" + name.text + "=" + value.text});
    for (const Text& library : file_.library_files) add({"-l", readable(library)});
    for (const Text& source : file_.sources) {
      if (!seen.insert(weakly_canonical(file_.folder / source.text)).second) continue;
      const bool is_old = old_keywords_ && !lowercase(source.text).ends_with(".sv");
      if (is_old) add({work_ / "old.v"});
      add({readable(source)});
      if (is_old) add({work_ / "new.v"});
    }
    add({top_path()});
    return run_process(words, file_.folder);
  }

  [[nodiscard]] Words check(const ProcessResult& result) const {
    constexpr size_t most_shown = 5;
    Words errors;
    Words warnings;
    std::istringstream lines(clone::with_spaces(decode_text(result.output)));
    for (std::string line; std::getline(lines, line);) {
      const auto has = [&](std::string_view words) { return line.find(words) != line.npos; };
      if (line.starts_with(clone::expression_file) && errors.empty()) blame(line);
      if (has("error: Unknown module type: " + file_.top.text) && line.starts_with("bl55_top.sv")) {
        file_.fail(file_.top.position, "the sources have no module " + file_.top.text);
      }
      Words& list = has(": warning: ") ? warnings : errors;
      if (list.size() < most_shown) list.push_back(line);
    }
    if (result.status == 0) {
      for (const clone::Setting& parameter : file_.parameters) {
        const std::string& name = parameter.name.text;
        if (result.output.find(fmt::format("parameter {} not found in bl55_top.dut.\n", name)) !=
            std::string::npos) {
          file_.fail(parameter.name.position,
                     fmt::format("{} has no parameter {}", file_.top.text, name));
        }
      }
      return warnings;
    }
    file_.fail(
        file_.sources_position,
        fmt::format("Icarus cannot build the clone:\n{}\nIf that is sound SystemVerilog, try "
                    "`simulator: verilator`, which reads more of it.",
                    fmt::join(errors, "\n")));
  }

  /// Icarus only warns of an index that is out of range, but in the clone file that is a mistake.
  void blame(std::string line) const {
    if (line.find("not found in bl55_top.dut") != std::string::npos) return;
    if (line.find("$unsigned must be a vector") != std::string::npos) {
      line.replace(line.find(": "), line.size(), ": it names no signal, or one without bits");
    }
    for (const std::string_view label : {" error:", " warning:"}) {
      if (const size_t at = line.find(label); at != std::string::npos) line.erase(at, label.size());
    }
    blame_expression(file_, line);
  }

  const CloneFile& file_;
  fs::path work_;
  bool compiles_itself_ = false;
  bool knows_language_ = false;
  bool old_keywords_ = false;
  int copies_ = 0;
};

}  // namespace

std::vector<std::string> root_modules(Simulation& simulation) {
  Compiler(simulation).compile("");
  Words names;
  for (const clone::Port& root : ports_of(simulation, Kind::ListRoots)) names.push_back(root.name);
  return names;
}

std::vector<clone::Port> module_ports(Simulation& simulation) {
  Compiler(simulation).compile(instance_of(simulation.file, simulation.file.top.text));
  return ports_of(simulation, Kind::ListPorts);
}

// Only the simulator can tell the ports, as their widths may depend on parameters.
clone::Wiring compile_for_icarus(Simulation& simulation) {
  const CloneFile& file = simulation.file;
  Compiler compiler(simulation);
  compiler.compile(instance_of(file, file.top.text));
  clone::Wiring wiring = wire_ports(file, ports_of(simulation, Kind::ListPorts));
  for (const std::string& warning : compiler.compile(top_body(file, wiring))) {
    wiring.notes.push_back(warning);
  }
  return wiring;
}

}  // namespace bl55::vpi
