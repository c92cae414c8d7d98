#include "mutator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <regex>
#include <set>
#include <sstream>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "bl55/support/installation.hpp"
#include "yosys.hpp"

namespace bl55::mutation {
namespace fs = std::filesystem;
namespace {

std::string wire_for(std::string member) {
  std::ranges::replace(member, '.', '_');
  return "member_" + member;
}

std::string before_endmodule(std::string source, const std::string& text) {
  return source.insert(source.rfind("endmodule"), text);
}

std::string writing_gates(const std::string& name) {
  return "delete -output w:probe_*\ndffunmap\ntechmap\nsetundef -zero\naigmap\nopt_clean\n"
         "write_aiger -ascii -symbols " +
         name + ".aag\n";
}

}  // namespace

std::string Mutant::description() const {
  std::map<std::string, std::string> values;
  std::set<std::string> places;
  std::istringstream words(command.substr(command.find(' ')));
  for (std::string key, value; words >> key >> value;) {
    if (key == "-src") places.insert(value.substr(0, value.find('.', value.find(':'))));
    values[key] = value;
  }
  // A place in a top or a core is mostly that of an instance.
  const auto outer = [](const std::string& place) {
    return !place.starts_with("bl55_") || place.find("_core.") != std::string::npos;
  };
  auto place = std::ranges::find_if_not(places, outer);
  if (place == places.end()) place = places.begin();
  const std::string wire =
      values.contains("-wire") ? fmt::format(", {}[{}]", values["-wire"], values["-wirebit"]) : "";
  return fmt::format("{}: {} on {}[{}]{}", places.empty() ? "no line" : *place, values["-mode"],
                     values["-port"], values["-portbit"], wire);
}

bool Mutant::in_front_end() const {
  const std::string place = description();
  return place.starts_with("bl55_i2c_events.sv") || place.starts_with("bl55_spike_filter.sv");
}

Mutator::Mutator(const Part& part, fs::path folder)
    : original_(clone::read_clone_file(data_directory() / "rtl/clones" /
                                       (lowercase(part.name) + ".yaml"))),
      folder_(std::move(folder)) {
  fs::create_directories(folder_);
  probes_ =
      fmt::format("  ram: \"{}\"\n", translate(original_.ram_probe.value_or(clone::Text{}).text));
  for (const auto& [which, probe] : original_.register_probes) {
    probes_ += fmt::format("  {}: \"{}\"\n", name_of(which), translate(probe.text));
  }
  std::string script = "read_verilog -sv -defer";
  for (const clone::Text& source : original_.sources) {
    const std::string name = fs::path(source.text).filename();
    const std::string text = read_file(original_.folder / source.text);
    write_file(folder_ / name, name.ends_with("_core.sv") ? with_member_wires(text) : text);
    script += " " + name;
  }
  script += fmt::format("\nhierarchy -check -top {0}\nproc -norom\nflatten\ncd {0}\n",
                        original_.top.text);
  for (size_t index = 0; index < signals_.size(); ++index) {
    script += fmt::format("rename {} probe_{}\n", signals_[index], index);
  }
  // The simulator and the solver must read a mutant alike, so nothing may be left undefined.
  script +=
      "expose w:probe_*\ncd\nopt\nwreduce\nopt -fine -mux_undef -undriven\nwreduce\nopt_clean "
      "-purge\n"
      "chtype -map $shiftx $shift\nsetundef -zero -undriven\ncheck -assert\n"
      "write_rtlil design.il\n";
  run_yosys(folder_, "design", script);
}

std::string Mutator::translate(const std::string& expression) {
  static const std::regex reference(R"(dut\.((?:u_\w+\.)+)([\w.]+(?:\[\d+\](?=\[))?))");
  std::string result;
  std::string rest = expression;
  for (std::smatch match; std::regex_search(rest, match, reference); rest = match.suffix()) {
    std::string name = match[2];
    if (name.find('.') != std::string::npos) name = wire_for(members_.emplace_back(name));
    result += fmt::format("{}dut.probe_{}", match.prefix().str(), signals_.size());
    signals_.push_back(match[1].str() + name);
  }
  return result + rest;
}

std::string Mutator::with_member_wires(std::string source) const {
  std::string wires;
  for (const std::string& member : members_) {
    wires += fmt::format("wire [7:0] {} = {};\n", wire_for(member), member);
  }
  return before_endmodule(std::move(source), wires);
}

std::vector<Mutant> Mutator::sample(int count, std::int64_t seed) const {
  // Yosys lists by its heuristics in turn, so a longer list cannot just be cut short.
  std::vector<Mutant> mutants;
  for (int asked = count; std::ssize(mutants) < count && asked < 2 * count + 20;) {
    run_yosys(
        folder_, "list",
        fmt::format("read_rtlil design.il\nmutate -list {} -seed {} -o list.txt\n", asked, seed));
    mutants.clear();
    std::istringstream lines(read_file(folder_ / "list.txt"));
    for (std::string line; std::getline(lines, line);) {
      if (line.find("-port CLK ") == std::string::npos) mutants.push_back({line});
    }
    asked += (count - static_cast<int>(mutants.size())) * 9 / 8 + 1;
  }
  mutants.resize(std::min<size_t>(mutants.size(), count));
  return mutants;
}

std::string Mutator::mutating(std::span<const Mutant> mutants) const {
  std::string script = "read_rtlil design.il\n";
  int variant = 0;
  for (const Mutant& mutant : mutants) {
    script += fmt::format("{} -ctrl control {} {}\n", mutant.command, control_bits, ++variant);
  }
  script += "cd " + original_.top.text + "\n";
  int event = 0;
  for (const char* wire :
       {"u_target.sda", "u_target.rise", "u_target.fall", "u_target.start", "stop"}) {
    script += fmt::format("add -output event_{0} 1\nconnect -nounset -set event_{0} u_core.{1}\n",
                          event++, wire);
  }
  // A mutant may select two cases at once, which a tree of multiplexers makes definite.
  return script + "cd\npmuxtree\nopt_clean -purge\n";
}

Circuit Mutator::circuit(const Mutant& mutant, const std::string& name) const {
  run_yosys(folder_, name, mutating({&mutant, 1}) + writing_gates(name));
  return Circuit::read(folder_ / (name + ".aag"));
}

Brood Mutator::build(std::span<const Mutant> mutants, const std::string& name) const {
  const std::string writing_words = fmt::format(
      "design -save words\ndelete -output w:event_*\nsplitnets -driver\nopt_clean -purge\n"
      "add -input variant {}\ndelete -input w:control\nwrite_verilog -noattr {}.v\n"
      "design -load words\n",
      control_bits, name);
  run_yosys(folder_, name, mutating(mutants) + writing_words + writing_gates(name));

  // Verilator works out all that depends on an input twice a clock, so the control is registered.
  const fs::path netlist = folder_ / (name + ".v");
  write_file(netlist,
             before_endmodule(read_file(netlist),
                              fmt::format("reg [{}:0] variant_q;\nalways @(posedge clk_i) "
                                          "variant_q <= variant;\nassign control = variant_q;\n",
                                          control_bits - 1)));
  const fs::path file = folder_ / (name + ".yaml");
  write_file(file, fmt::format("chip: {}\ntop: {}\nsources: [{}.v]\nlatency: {}\n"
                               "tie: {{variant: $variant}}\nprobes:\n{}",
                               original_.traits.part->name, original_.top.text, name,
                               original_.traits.latency, probes_));
  return {load_clone(file), Circuit::read(folder_ / (name + ".aag")), folder_ / (name + ".aig")};
}

}  // namespace bl55::mutation
