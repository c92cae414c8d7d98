#include "design/clone/diagnostics.hpp"

#include <fmt/core.h>

#include <sstream>

#include "base/support/text.hpp"
#include "design/clone/expression.hpp"

namespace bl55::clone {
namespace {

constexpr std::string_view no_break_space = "\u00A0";

/// "%Error-KIND: text", and the indented lines that follow it.
struct Message {
  std::string kind;
  std::string text;
  std::string more;
};

std::vector<Message> read_messages(const std::string& log) {
  std::vector<Message> messages;
  std::istringstream lines(with_spaces(decode_text(log)));
  for (std::string line; std::getline(lines, line);) {
    const size_t colon = line.find(": ");
    if (line.starts_with('%') && colon != std::string::npos) {
      messages.push_back({line.substr(1, colon - 1), line.substr(colon + 2)});
    } else if (!messages.empty() && line.find("https://") == std::string::npos) {
      messages.back().more.append("\n").append(line);
    }
  }
  return messages;
}

std::string describe_line(const CloneFile& file, int line) {
  std::vector<std::pair<std::string, const Text*>> all;
  if (file.ram_probe) all.emplace_back("the probe of ram", &*file.ram_probe);
  for (const auto& [which, probe] : file.register_probes) {
    all.emplace_back(fmt::format("the probe of {}", bl55::name_of(which)), &probe);
  }
  if (file.level.twelfths) all.emplace_back("`twelfths`", &*file.level.twelfths);
  for (const auto& [role, texts] : file.ports) all.emplace_back(row_of(role).name, &texts.front());
  for (const Switch& one : file.switches) all.emplace_back("this switch", &one.twelfths);
  for (const Setting& tie : file.ties) all.emplace_back("the tie of " + tie.name.text, &tie.value);
  std::erase_if(all, [line](const auto& one) { return one.second->position.line != line; });
  return all.size() == 1 ? all[0].first : "an expression";
}

void blame_settings(const CloneFile& file, const std::string& text) {
  if (text.starts_with("Specified --top-module")) {
    file.fail(file.top.position, fmt::format("the sources have no module {}", file.top.text));
  }
  if (!text.starts_with("Parameters from the command line")) return;
  for (const Setting& parameter : file.parameters) {
    if ((text + " ").find(" " + parameter.name.text + " ", text.find(':')) == text.npos) continue;
    file.fail(parameter.name.position,
              fmt::format("{} has no parameter {}", file.top.text, parameter.name.text));
  }
}

/// What to do about something that Verilator cannot take.
std::string_view way_out(const std::string& text) {
  for (const auto& [words, advice] : std::initializer_list<std::pair<const char*, const char*>>{
           {"UDP",
            "Say `simulator: icarus`, which takes UDP tables. Or use cell models without them, "
            "such as Yosys writes from a Liberty file."},
           {"Cannot find file containing module",
            "List that module's file. A vendor's cell needs a model, or a `top` that is inside "
            "it."},
           {"Cannot find include file", "Add that file's folder to `include_dirs`."},
           {"syntax error",
            "If that is sound Verilog, such as a UDP's instance, try `simulator: icarus`."},
           {"--no-timing", "Say `delays: simulate`."},
           {"Unsupported",
            "Try `simulator: icarus`. Or leave that code out with a macro under `defines`, or name "
            "a `top` that lacks it."}}) {
    if (text.find(words) != std::string::npos) return advice;
  }
  return {};
}

/// Whether a warning shows that an expression of the clone file does not fit the design.
bool is_misfit(const Message& message) {
  return message.kind == "Warning-SELRANGE" || message.kind == "Warning-USERERROR";
}

}  // namespace

void blame_expression(const CloneFile& file, const std::string& message) {
  const int line = std::atoi(message.c_str() + expression_file.size() + 1);
  file.fail({line}, fmt::format("{} is wrong: {}", describe_line(file, line),
                                message.substr(message.find(": ") + 2)));
}

std::vector<std::string> modules_defined_twice(const ProcessResult& result) {
  std::vector<std::string> notes;
  for (const Message& message : read_messages(result.output)) {
    if (message.kind != "Warning-MODDUP" || message.text.ends_with("FOSC'")) continue;
    notes.push_back(message.text + "; the one that is listed first is used");
  }
  return notes;
}

std::string line_mark(std::string_view file, int line) {
  std::string name;
  for (const char& letter : file) {
    name += letter == ' ' ? no_break_space : letter == '"' ? "'" : std::string_view(&letter, 1);
  }
  return fmt::format("`line {} \"{}\" 0\n", line, name);
}

std::string with_spaces(std::string message) {
  for (size_t at = 0; (at = message.find(no_break_space, at)) != std::string::npos;) {
    message.replace(at, no_break_space.size(), 1, ' ');
  }
  return message;
}

void check_verilator(const CloneFile& file, const ProcessResult& result) {
  constexpr int most_shown = 5;
  std::string errors;
  std::string_view advice;
  int count = 0;
  for (const Message& message : read_messages(result.output)) {
    const bool is_error = message.kind.starts_with("Error") && result.status != 0;
    if (message.text.starts_with(expression_file) && count == 0 &&
        (is_error || is_misfit(message))) {
      blame_expression(file, message.text);
    }
    if (!is_error || message.text.starts_with("Exiting due to")) continue;
    blame_settings(file, message.text);
    if (advice.empty()) advice = way_out(message.text);
    if (++count <= most_shown) errors.append("\n").append(message.text).append(message.more);
  }
  if (result.status == 0) return;
  if (count == 0) errors = fmt::format("\n{}", trimmed(result.output).substr(0, 2000));
  if (count > most_shown) errors += fmt::format("\nand {} more", count - most_shown);
  if (!advice.empty()) errors.append("\n").append(advice);
  file.fail(file.sources_position, "Verilator cannot build the clone:" + errors);
}

}  // namespace bl55::clone
