#include "design/clone/ghdl_repair.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <vector>

#include "base/support/text.hpp"
#include "bl55/support/error.hpp"
#include "design/clone/diagnostics.hpp"
#include "design/clone/vhdl_assertion.hpp"

// GHDL writes one gate a line, in a fixed layout, so each repair is a pattern of words.
namespace bl55::clone {
namespace {

using Words = std::vector<std::string>;

struct Line {
  std::string code;
  std::string note;   ///< The comment behind it, which names the gate.
  std::string place;  ///< In the VHDL, as file:line:column.
};
using Module = std::vector<Line>;

Words words_of(std::string text) {
  std::ranges::replace(text, ';', ' ');
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

bool is_name_letter(unsigned char c) { return std::isalnum(c) != 0 || c == '_'; }

/// Replaces each name in the code with `change(name, offset)`. Numbers and $names are not names.
template <class Change>
std::string map_names(const std::string& code, Change change) {
  std::string result;
  for (size_t at = 0; at < code.size();) {
    size_t end = at + 1;
    if (is_name_letter(code[at]) || code[at] == '\'' || code[at] == '$') {
      while (end < code.size() && is_name_letter(code[end])) ++end;
    }
    const std::string word = code.substr(at, end - at);
    result += std::isalpha(static_cast<unsigned char>(word[0])) ? change(word, at) : word;
    at = end;
  }
  return result;
}

std::vector<Module> read_modules(std::string_view verilog) {
  std::vector<Module> modules(1);
  std::istringstream stream{std::string(verilog)};
  std::string place;
  for (std::string text; std::getline(stream, text);) {
    const std::string_view line = trimmed(text);
    if (line.starts_with("/* ") && line.ends_with("*/")) {
      place = trimmed(line.substr(2, line.size() - 4));
      continue;
    }
    const size_t comment = std::min(line.find("//"), line.size());
    modules.back().push_back({std::string(trimmed(line.substr(0, comment))),
                              std::string(trimmed(line.substr(std::min(comment + 2, line.size())))),
                              place});
    if (line == "endmodule") modules.emplace_back();
  }
  return modules;
}

/// By net, what only the VHDL netlist tells.
struct Omissions {
  std::map<std::string, std::string> defaults;
  std::map<std::string, std::string> edges;
};

Omissions read_omissions(std::string_view vhdl) {
  Omissions found;
  std::istringstream stream{std::string(vhdl)};
  std::string selected;
  for (std::string line; std::getline(stream, line);) {
    const Words words = words_of(line);
    if (words.size() == 5 && words[0] == "with") selected = words[3];
    if (line.ends_with(" when others;")) {
      std::string value = words[0];
      // 'X' and (7 downto 0 => 'X')
      if (const size_t tick = line.find('\''); tick != std::string::npos) {
        value = line.substr(tick, 2);
      }
      found.defaults[selected] = value;
    }
    if (words.size() == 8 && words[4].ends_with("ing_edge")) {
      found.edges[words[0]] = (words[4] == "rising_edge" ? "posedge " : "negedge ") +
                              words[5].substr(1, words[5].size() - 2);
    }
  }
  return found;
}

/// A selection loses its `when others`, and would hold its last value there.
void restore_defaults(Module& module, const Omissions& omissions) {
  for (size_t at = 1; at < module.size(); ++at) {
    const Words last = words_of(module[at - 1].code);
    if (module[at].code != "endcase" || last.size() < 2 || last[0] == "default:") continue;
    if (const auto found = omissions.defaults.find(last[1]); found != omissions.defaults.end()) {
      module[at].code = fmt::format("default: {} <= {}; endcase", last[1], found->second);
    }
  }
}

/// Signed operators come out unsigned, or as VHDL.
void restore_signs(Line& line) {
  const Words words = words_of(line.code);
  if (words.size() == 6 && words[0] == "assign") {
    const std::string a = fmt::format("$signed({})", words[3]);
    const std::string b = fmt::format("$signed({})", words[5]);
    std::string value;
    if (words[4] == ">>" && words[3].starts_with("$signed")) value = a + " >>> " + words[5];
    if (line.note == "sdiv" || line.note == "srem") value = a + words[4] + b;
    if (line.note == "smod") {
      value = fmt::format("{0} % {1} != 0 && ({0} < 0) != ({1} < 0) ? {0} % {1} + {1} : {0} % {1}",
                          a, b);
    }
    if (!value.empty()) line.code = fmt::format("assign {} = {};", words[1], value);
  } else if (words.size() == 4 && words[2] == "std_logic_vector(abs") {
    const std::string a = words[3].substr(0, words[3].size() - 1);
    line.code = fmt::format("assign {0} = {1} < 0 ? -{1} : {1};", words[0], a);
  } else if (words.size() == 9 && words[3] == "when") {
    line.code = fmt::format("assign {} = {} {} {} ? {} : {};", words[0], words[4], words[5],
                            words[6], words[2], words[8]);
  }
}

/// A constant of more than 32 bits is written as a string, whose value is its characters.
void restore_constants(Line& line) {
  std::string& code = line.code;
  for (size_t open = 0; (open = code.find('"', open)) != std::string::npos;) {
    const size_t close = code.find_first_not_of("01XZ", open + 1);
    if (close == std::string::npos || code[close] != '"') return;
    const size_t bits = close - open - 1;
    code.replace(open, bits + 2, fmt::format("{}'b{}", bits, code.substr(open + 1, bits)));
  }
}

/// An inout handed down to an instance is joined one way only, so the instance hears nothing.
void restore_inouts(Module& module) {
  for (Line& driver : module) {
    if (driver.note != "(inout - port)") continue;
    const Words words = words_of(driver.code);
    const auto outward = std::ranges::find_if(module, [&](const Line& line) {
      return line.code.starts_with("assign ") && line.code.ends_with(" = " + words[1] + ";");
    });
    const auto pin = std::ranges::find_if(module, [&](const Line& line) {
      return line.code.starts_with('.') && line.code.find("(" + words[3] + ")") != line.code.npos;
    });
    if (outward == module.end() || pin == module.end()) continue;
    pin->code.replace(pin->code.find('(') + 1, words[3].size(), words_of(outward->code)[1]);
    outward->code.clear();
    driver.code.clear();
  }
}

/// An array written at a variable index and read only at fixed ones gets no flip-flops: it is a
/// loop of logic gated by "the clock's edge", for which the Verilog has a constant 0.
void restore_memories(Module& module, const Omissions& omissions) {
  std::map<std::string, std::string> edge_behind;
  const auto edge_in = [&edge_behind](const std::string& code) {
    std::string edge;
    map_names(code, [&](const std::string& name, size_t) {
      if (edge_behind.contains(name)) edge = edge_behind[name];
      return name;
    });
    return edge;
  };
  const auto is_gate = [](const Line& line) {
    return line.code.starts_with("assign ") && line.note != "(signal)";
  };
  for (Line& line : module) {
    if (!is_gate(line) || !line.note.ends_with("edge")) continue;
    const std::string net = words_of(line.code)[1];
    if (!omissions.edges.contains(net)) continue;
    edge_behind[net] = omissions.edges.at(net);
    line.code = fmt::format("assign {} = 1'b1;", net);
  }
  for (size_t known = 0; known != edge_behind.size();) {
    known = edge_behind.size();
    for (const Line& line : module) {
      const std::string edge = is_gate(line) ? edge_in(line.code) : "";
      if (!edge.empty()) edge_behind.emplace(words_of(line.code)[1], edge);
    }
  }
  for (size_t at = 1; !edge_behind.empty() && at < module.size(); ++at) {
    Line& line = module[at];
    const std::string edge = is_gate(line) ? "" : edge_in(line.code);
    if (edge.empty() || line.code.starts_with("wire ") || line.code.starts_with("reg ")) continue;
    const Words words = words_of(line.code);
    if (line.note == "(isignal)") {
      module[at - 1].code = fmt::format("always @({})", edge);
      line.code = fmt::format("{} <= {};", words[0], words[2]);
    } else if (line.note == "(signal)") {
      line.code = fmt::format("always @({}) {} <= {};", edge, words[1], words[3]);
      for (Line& other : module) {
        if (other.code.starts_with("wire ") && other.code.ends_with(" " + words[1] + ";")) {
          other.code.replace(0, 4, "reg");
        }
      }
    } else {
      throw InputError(line.place + ": GHDL made no flip-flops of what this clock edge writes");
    }
  }
}

/// A declaration or a piece of logic, and the net that it declares or drives.
struct Statement {
  std::string target;
  Module lines;
};

std::vector<Statement> statements_of(const Module& module) {
  std::vector<Statement> statements(1);
  for (const Line& line : module) {
    const Words words = words_of(line.code);
    if (words.empty()) continue;
    const bool assigns = words.size() > 2 && (words[1] == "=" || words[1] == "<=");
    const bool declares = !assigns && (words[0] == "wire" || words[0] == "reg");
    if (declares || words.back() == "(" ||
        std::set<std::string>{"assign", "localparam", "always", "initial", "endmodule"}.contains(
            words[0])) {
      statements.emplace_back();
    }
    Statement& statement = statements.back();
    statement.lines.push_back(line);
    const auto arrow = std::ranges::find_if(
        words, [](const std::string& word) { return word == "=" || word == "<="; });
    if (declares) statement.target = words.back();
    if (statement.target.empty() && arrow != words.end()) statement.target = *(arrow - 1);
  }
  return statements;
}

std::string with_z_as(std::string code, char bit) {
  for (size_t at = 0; (at = code.find("'b", at)) != std::string::npos;) {
    for (at += 2; at < code.size() && is_name_letter(code[at]); ++at) {
      if (code[at] == 'Z' || code[at] == 'z') code[at] = bit;
    }
  }
  return code;
}

/// Verilator sees a Z only in the statement that drives the port, and GHDL passes it through nets
/// and flip-flops. So that logic is built twice, with Z as 0 and as 1; where they differ, it is Z.
void restore_high_impedance(Module& module) {
  std::vector<Statement> statements = statements_of(module);
  const auto is_port = [&module](const std::string& name) {
    return std::ranges::any_of(module, [&](const Line& line) {
      const Words words = words_of(line.code);
      return words.size() == 2 && (words[0].ends_with("inout") || words[0].ends_with("output")) &&
             words[1].substr(0, words[1].size() - 1) == name;
    });
  };
  std::set<std::string> floating;
  const auto twin_of = [&floating](const std::string& code) {
    return map_names(with_z_as(code, '1'), [&](const std::string& name, size_t) {
      return floating.contains(name) ? name + "__z" : name;
    });
  };
  const auto floats = [&](const Statement& statement) {
    return !statement.target.empty() && std::ranges::any_of(statement.lines, [&](const Line& line) {
      return twin_of(line.code) != line.code;
    });
  };
  for (bool grew = true; grew;) {
    grew = false;
    for (const Statement& statement : statements) {
      if (floats(statement) && !is_port(statement.target)) {
        grew |= floating.insert(statement.target).second;
      }
    }
  }
  module.clear();
  for (Statement& statement : statements) {
    if (floats(statement) && is_port(statement.target)) {
      const std::string value = words_of(statement.lines[0].code).back();
      statement.lines[0].code =
          fmt::format("assign {0} = {1} == {2} ? {1} : 1'bz;", statement.target,
                      with_z_as(value, '0'), twin_of(value));
    } else if (floats(statement)) {
      for (Line& line : statement.lines) {
        module.push_back({twin_of(line.code), line.note, line.place});
        line.code = with_z_as(line.code, '0');
      }
    }
    module.insert(module.end(), statement.lines.begin(), statement.lines.end());
  }
}

/// A VHDL name may be a Verilog keyword, such as `input` or `bit`.
std::string escape_names(const std::string& code, NameCase names) {
  static const std::set<std::string> anywhere{"posedge", "negedge", "or",   "begin",  "end",
                                              "if",      "else",    "case", "endcase"};
  static const std::set<std::string> leading{"module", "endmodule", "input",   "output",
                                             "inout",  "wire",      "reg",     "localparam",
                                             "assign", "always",    "initial", "default"};
  if (code.starts_with('$')) return code;
  return map_names(code, [&](const std::string& name, size_t at) {
    const std::string_view rest = trimmed(std::string_view(code).substr(at + name.size()));
    const bool leads = at == (code[0] == '(' ? 1 : 0) && !rest.starts_with('=') &&
                       !rest.starts_with("<=") && !code.starts_with(name + "[");
    if (anywhere.contains(name) || (leads && leading.contains(name))) return name;
    return fmt::format("\\{} ", names == NameCase::Lower ? lowercase(name) : name);
  });
}

/// Makes Verilator's messages, and failed assertions, name the VHDL line.
std::string mark_place(const std::string& place) {
  const std::string without_column = place.substr(0, place.rfind(':'));
  const size_t colon = without_column.rfind(':');
  if (colon == std::string::npos) return line_mark("ghdl.sv", 1);
  return line_mark(without_column.substr(0, colon), std::stoi(without_column.substr(colon + 1)));
}

}  // namespace

std::string repair_ghdl_verilog(std::string_view verilog, std::string_view vhdl, NameCase names,
                                const std::filesystem::path& sources) {
  const Omissions omissions = read_omissions(vhdl);
  std::string text;
  for (Module& module : read_modules(verilog)) {
    restore_defaults(module, omissions);
    restore_inouts(module);
    bool initial = false;
    for (Line& line : module) {
      restore_signs(line);
      restore_constants(line);
      const size_t arrow = line.code.find(" <= ");
      if (initial && arrow != std::string::npos) line.code.erase(arrow + 1, 1);
      initial = line.code == "initial";
    }
    restore_memories(module, omissions);
    restore_high_impedance(module);
    for (const Line& line : module) {
      const bool asserts = line.code.starts_with("$fatal(1, \"assertion failure");
      text.append(mark_place(line.place))
          .append(asserts ? failure_action(sources, line.place) : escape_names(line.code, names))
          .push_back('\n');
    }
  }
  return text;
}

}  // namespace bl55::clone
