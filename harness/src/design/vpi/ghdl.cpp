// Compiles a clone with GHDL, inside a bench that has a signal for each port.
//
// A clone file's expressions are Verilog, which GHDL does not read. So the VPI module gets the
// shell's wires and assignments, evaluates them itself, and reads and sets the bench's signals.
#include <fmt/format.h>

#include "base/support/process.hpp"
#include "base/support/text.hpp"
#include "design/clone/vhdl.hpp"
#include "design/vpi/simulation.hpp"
#include "design/vpi/vhdl_entity.hpp"

namespace bl55::vpi {
namespace fs = std::filesystem;
namespace {

using clone::CloneFile;
using clone::Direction;
using clone::Port;

// The board drives an inout weakly, so the design's own drive always shows. The design sees 0 and
// 1, as it would behind a pad. W is the board's pull against a pull-up in the design.
constexpr std::string_view bench_functions = R"(
  subtype bl55_bit is ieee.std_logic_1164.std_ulogic;
  subtype bl55_bits is ieee.std_logic_1164.std_logic_vector;
  type bl55_table is array (bl55_bit) of bl55_bit;
  constant bl55_weakened : bl55_table := "XXLHZXLHX";
  constant bl55_strong : bl55_table := "XX01ZZZZX";
  constant bl55_sensed : bl55_table := "UX01Z001X";
  function bl55_map(table : bl55_table; value : bl55_bit) return bl55_bit is
  begin return table(value); end;
  function bl55_map(table : bl55_table; value : bl55_bits) return bl55_bits is
    variable result : bl55_bits(value'range);
  begin
    for i in value'range loop result(i) := table(value(i)); end loop;
    return result;
  end;
  function bl55_sense(value : bl55_bit) return bl55_bit is
  begin return bl55_map(bl55_sensed, value); end;
  function bl55_sense(value : bl55_bits) return bl55_bits is
  begin return bl55_map(bl55_sensed, value); end;
  function bl55_same(value : bl55_bit) return bl55_bit is begin return value; end;
  function bl55_same(value : bl55_bits) return bl55_bits is begin return value; end;
  function bl55_microvolts(volts : real) return bl55_bits is
  begin
    if not (abs volts < 2000.0) then return (31 downto 0 => 'X'); end if;
    return bl55_bits(ieee.numeric_std.to_signed(integer(volts * 1.0e6), 32));
  end;
)";

/// GHDL's VPI shows only bits, vectors and integers. An output of another type gets such a copy.
enum class Form : std::uint8_t { Visible, Real, Reals, Vectors };

Form hidden_form(const VhdlEntity::Item& port, const CloneFile& file) {
  const std::string type = lowercase(port.type);
  if (file.level.kind != clone::Level::Kind::Volts && !type.starts_with("real"))
    return Form::Vectors;
  return type == "real" || type.starts_with("real ") || type.starts_with("real:") ? Form::Real
                                                                                  : Form::Reals;
}

class Bench {
 public:
  explicit Bench(const VhdlEntity& entity) : entity_(entity) {}

  void add(const VhdlEntity::Item& port, Form form) {
    const std::string name = port.name == "dut" ? "bl55_dut" : port.name;
    const std::string actual = form == Form::Visible ? name : "bl55_port_" + name;
    const auto write = [&](std::string& text, std::string_view format) {
      text += fmt::format(fmt::runtime(format), name, actual, port.type);
    };
    const bool is_inout = port.direction == Direction::Inout && form == Form::Visible;
    ports_.push_back(
        fmt::format(fmt::runtime(is_inout ? "bl55_same({}) => bl55_sense({})" : "{} => {}"),
                    port.name, actual));
    write(signals_, "  signal {1} : {2};\n");
    if (is_inout) {
      write(signals_, "  signal bl55_weak_{0}, bl55_strong_{0} : {2};\n");
      write(logic_,
            "  {0} <= bl55_map(bl55_weakened, bl55_weak_{0});\n"
            "  bl55_strong_{0} <= bl55_map(bl55_strong, {0});\n");
    } else if (form == Form::Real) {
      write(signals_, "  signal {0} : bl55_bits(31 downto 0);\n");
      write(logic_, "  {0} <= bl55_microvolts({1});\n");
    } else if (form == Form::Reals) {
      write(signals_, "  signal {0} : bl55_bits(32 * {1}'length - 1 downto 0);\n");
      write(logic_,
            "  bl55_each_{0} : for bl55_i in 0 to {1}'length - 1 generate\n"
            "    {0}(32 * bl55_i + 31 downto 32 * bl55_i) <= bl55_microvolts({1}({1}'low + "
            "bl55_i));\n"
            "  end generate;\n");
    } else if (form == Form::Vectors) {
      // The leftmost element is the highest, as after `ghdl synth`.
      write(signals_,
            "  constant bl55_size_{0} : natural := {1}({1}'left)'length;\n"
            "  signal {0} : bl55_bits(bl55_size_{0} * {1}'length - 1 downto 0);\n");
      write(logic_,
            "  bl55_each_{0} : for bl55_i in {1}'range generate\n"
            "    {0}(bl55_size_{0} * (abs (bl55_i - {1}'right) + 1) - 1 downto\n"
            "        bl55_size_{0} * abs (bl55_i - {1}'right)) <= bl55_bits({1}(bl55_i));\n"
            "  end generate;\n");
    }
  }

  [[nodiscard]] std::string text(std::string_view top) const {
    std::vector<std::string> generics;
    std::vector<std::string> passed;
    for (const VhdlEntity::Item& generic : entity_.generics) {
      generics.push_back(generic.name + " : " + generic.type);
      passed.push_back(generic.name + " => " + generic.name);
    }
    const auto clause = [](std::string_view format, const auto& items, const char* separator) {
      return items.empty()
                 ? ""
                 : fmt::format(fmt::runtime(format), fmt::to_string(fmt::join(items, separator)));
    };
    return fmt::format(
        "library ieee;\nuse ieee.std_logic_1164.all;\n{}entity bl55_top is {} end;\n"
        "architecture bench of bl55_top is{}{}begin\n{}  dut : entity work.{} {} {};\nend;\n",
        entity_.context, clause("generic ({});", generics, ";\n"), bench_functions, signals_,
        logic_, top, clause("generic map ({})", passed, ", "),
        clause("port map ({})", ports_, ",\n    "));
  }

 private:
  const VhdlEntity& entity_;
  std::string signals_;
  std::string logic_;
  std::vector<std::string> ports_;
};

class Analyser {
 public:
  explicit Analyser(Simulation& simulation)
      : simulation_(simulation), file_(simulation.file), work_(simulation.work.path()) {
    require_program(file_, "ghdl", "ghdl");
    for (const clone::Text& source : file_.sources) {
      if (clone::is_vhdl(source.text)) continue;
      file_.fail(source.position, "GHDL runs only VHDL; use the simulator icarus or verilator");
    }
    for (const fs::path& earlier : std::vector<fs::path>(fs::directory_iterator(work_), {}))
      remove_all(earlier);
    sources_ = copy_vhdl(file_, work_);
  }

  /// Returns the bench's signals that the module can see.
  std::vector<Port> elaborate(const Bench& bench) {
    write_file(work_ / "bl55_top.vhd", bench.text(file_.top.text));
    std::string complaints;
    for (const char* standard : {"--std=08", "--std=93c"}) {
      const std::vector<std::string> options{standard, "-fsynopsys", "-frelaxed", "--mb-comments",
                                             "--workdir=" + work_.string()};
      const auto ghdl = [&](const char* action, const std::vector<std::string>& more) {
        std::vector<std::string> words{"ghdl", action};
        for (const auto* list : {&options, &more})
          words.insert(words.end(), list->begin(), list->end());
        return words;
      };
      // -m finds the order of the sources.
      ProcessResult result = run_process(ghdl("-i", sources_), work_);
      if (result.status == 0) result = run_process(ghdl("-i", {"bl55_top.vhd"}), work_);
      if (result.status == 0) result = run_process(ghdl("-m", {"bl55_top"}), work_);
      if (result.status == 0) return describe(ghdl("-r", {"bl55_top"}));
      if (complaints.empty()) complaints = result.output.substr(0, 2000);
    }
    file_.fail(file_.sources_position,
               fmt::format("GHDL cannot build the clone:\n{}", trimmed(decode_text(complaints))));
  }

 private:
  std::vector<Port> describe(std::vector<std::string> words) {
    // All but GHDL's mcode back end make a program.
    if (exists(work_ / "bl55_top")) words = {work_ / "bl55_top"};
    for (const auto& [name, value] : file_.parameters)
      words.push_back("-g" + name.text + "=" + value.text);
    // The IEEE packages would warn of every X in arithmetic.
    words.insert(words.end(), {"--vpi=" + module_path(), "--ieee-asserts=disable", "--unbuffered"});
    simulation_.command = {words, file_.folder};
    return ports_of(simulation_, Kind::ListSignals);
  }

  Simulation& simulation_;
  const CloneFile& file_;
  fs::path work_;
  std::vector<std::string> sources_;
};

std::vector<VhdlEntity> entities_in(const CloneFile& file) {
  std::vector<VhdlEntity> all;
  for (const clone::Text& source : file.sources) {
    std::ranges::copy(read_entities(decode_text(read_file(file.folder / source.text))),
                      std::back_inserter(all));
  }
  return all;
}

const Port* signal_of(const std::vector<Port>& signals, const VhdlEntity::Item& port) {
  const auto found =
      std::ranges::find(signals, port.name == "dut" ? "bl55_dut" : port.name, &Port::name);
  return found == signals.end() ? nullptr : &*found;
}

void check_generics(const CloneFile& file, const VhdlEntity& entity) {
  for (const auto& [name, value] : file.parameters) {
    if (std::ranges::count(entity.generics, lowercase(name.text), &VhdlEntity::Item::name) > 0)
      continue;
    file.fail(name.position, fmt::format("{} has no generic {}", file.top.text, name.text));
  }
}

/// Whether the clone file may mean this output. Others need not be visible.
bool may_be_watched(const CloneFile& file, const VhdlEntity::Item& port) {
  const std::string text = lowercase(file.bytes);
  const std::string stem = port.name.substr(0, port.name.find_last_not_of("0123456789") + 1);
  return port.direction != Direction::Input &&
         (lowercase(port.type).starts_with("real") || port.name == "com_o" ||
          port.name == "seg_o" || text.find(port.name) != std::string::npos ||
          text.find(stem + "{n}") != std::string::npos);
}

std::string evaluated_shell(const CloneFile& file, const clone::Wiring& wiring) {
  const clone::Shell shell = write_shell(file, wiring);
  std::string text =
      fmt::format("{}  wire [{}:0] bl55_probes;\n", output_wires(*file.traits.part, shell),
                  probe_width * sizeof(abi::Probes::bytes) - 1);
  for (size_t bit = 0; bit < clone::bus_lines.size(); ++bit) {
    const clone::BusLine& line = clone::bus_lines.at(bit);
    if (!wiring.has(line.inout)) continue;
    const clone::Signal& pad = wiring.connections.at(line.inout)[0];
    text += fmt::format(
        "  wire bl55_{0} = bl55_lines[{1}];\n"
        "  wire bl55_{0}_high = bl55_strong_{2}[{3}] === 1'b1;\n"
        "  wire bl55_{0}_low = bl55_strong_{2}[{3}] !== 1'bz && !bl55_strong_{2}[{3}];\n",
        line.name, bit, pad.port->name, pad.offset);
  }
  text += shell.logic;
  for (const auto& [at, value] : shell.probes) {
    text += fmt::format("  assign bl55_probes[{}+:{}] = $unsigned({});\n", probe_width * at,
                        probe_width, value);
  }
  return text;
}

}  // namespace

std::vector<std::string> entities(const Simulation& simulation) {
  std::vector<std::string> names;
  for (const VhdlEntity& entity : entities_in(simulation.file)) {
    const auto is_scl = [](const auto& port) { return port.name.find("scl") != std::string::npos; };
    // Another may be a part that cannot be elaborated alone.
    if (std::ranges::any_of(entity.ports, is_scl)) names.push_back(entity.name);
  }
  return names;
}

std::vector<Port> entity_ports(Simulation& simulation) {
  constexpr int real_bits = 32;
  Analyser analyser(simulation);
  const std::vector<VhdlEntity> all = entities_in(simulation.file);
  const clone::Text& top = simulation.file.top;
  const auto found = std::ranges::find(all, lowercase(top.text), &VhdlEntity::name);
  if (found == all.end())
    simulation.file.fail(top.position, "the sources have no entity " + top.text);
  const VhdlEntity& entity = *found;
  check_generics(simulation.file, entity);
  std::map<std::string, Form> hidden;
  const auto elaborate = [&] {
    Bench bench(entity);
    for (const auto& port : entity.ports)
      bench.add(port, hidden.contains(port.name) ? hidden[port.name] : Form::Visible);
    return analyser.elaborate(bench);
  };
  std::vector<Port> signals = elaborate();
  for (const VhdlEntity::Item& port : entity.ports) {
    if (signal_of(signals, port) != nullptr || !may_be_watched(simulation.file, port)) continue;
    hidden[port.name] = hidden_form(port, simulation.file);
  }
  if (!hidden.empty()) signals = elaborate();

  std::vector<Port> ports;
  for (const VhdlEntity::Item& item : entity.ports) {
    const Port* signal = signal_of(signals, item);
    if (signal == nullptr) continue;
    Port& port = ports.emplace_back(Port{.name = item.name, .direction = item.direction});
    const Form form = hidden.contains(item.name) ? hidden[item.name] : Form::Visible;
    port.is_real = form == Form::Real || form == Form::Reals;
    port.width = port.is_real ? 0 : signal->width;
    if (!port.is_real) port.packed = {{port.width - 1, 0}};
    if (form == Form::Reals) port.array = {signal->width / real_bits - 1, 0};
  }
  return ports;
}

clone::Wiring compile_for_ghdl(Simulation& simulation) {
  std::vector<Port> ports = entity_ports(simulation);
  const CloneFile file = as_translated(simulation.file);
  clone::Wiring wiring = wire_ports(file, std::move(ports));
  simulation.evaluated_shell = evaluated_shell(file, wiring);
  return wiring;
}

}  // namespace bl55::vpi
