#include "abc.hpp"

#include <fmt/core.h>

#include <csignal>
#include <regex>
#include <sstream>

#include "base/support/files.hpp"
#include "base/support/process.hpp"
#include "bl55/support/error.hpp"

namespace bl55::mutation {

Answer Abc::prove(const Circuit& circuit, const Circuit::Outputs& alarms, Engine engine,
                  int seconds) const {
  std::vector<std::string> names;
  std::vector<Literal> outputs;
  for (const auto& [name, alarm] : alarms) {
    if (alarm == low) continue;
    names.push_back(name);
    outputs.push_back(alarm);
  }
  if (outputs.empty()) return {Answer::Proved};

  constexpr std::array engines{"&scorr; &put; pdr -F 2", "&put; pdr", "&put; scorr; dc2; pdr",
                               "&scorr; &put; pdr -F 2; dc2; &get; &reachy"};
  const std::optional<std::string> printed =
      run(circuit.to_aiger(outputs), fmt::format("&scl; {}", engines[static_cast<size_t>(engine)]),
          seconds);
  if (!printed) return {};
  const auto says = [&](const char* words) { return printed->find(words) != std::string::npos; };
  static const std::regex refutation(R"(Output (\d+) .*was asserted in frame)");
  if (std::smatch match; std::regex_search(*printed, match, refutation))
    return {Answer::Refuted, names.at(std::stoul(match[1]))};
  if (says("Property proved") || says("proved unreachable")) return {Answer::Proved};
  if (says("Property UNDECIDED") || says("Verified only")) return {};
  throw InputError(file_, {}, "ABC gave no answer:\n" + *printed);
}

std::vector<Literal> Abc::always_low(const Circuit& circuit, std::span<const Literal> candidates,
                                     int seconds) const {
  const std::filesystem::path reduced = file_.string() + ".reduced.aig";
  std::filesystem::remove(reduced);
  // Unlike &scorr, scorr assumes each candidate while it proves the others.
  const std::string commands = "&put; scorr; &get; &w " + reduced.filename().string();
  if (candidates.empty() || !run(circuit.to_aiger(candidates), commands, seconds)) return {};

  // Even binary AIGER gives each latch, and then each output, a line of text.
  std::istringstream text(read_file(reduced));
  std::string line;
  size_t latches = 0;
  size_t outputs = 0;
  std::getline(text >> line >> line >> line >> latches >> outputs, line);
  if (outputs != candidates.size()) throw InputError(reduced, {}, "ABC has lost some outputs");
  for (; latches > 0; --latches) std::getline(text, line);
  std::vector<Literal> proved;
  for (const Literal candidate : candidates) {
    if (std::getline(text, line) && line == "0") proved.push_back(candidate);
  }
  return proved;
}

std::optional<std::string> Abc::run(const std::string& aiger, std::string_view commands,
                                    int seconds) const {
  write_file(file_, aiger);
  ProcessResult result =
      run_process({"prlimit", fmt::format("--cpu={}", seconds), "yosys-abc", "-c",
                   fmt::format("&r {}; {}", file_.filename().string(), commands)},
                  file_.parent_path());
  if (result.status == 128 + SIGKILL) return std::nullopt;
  return std::move(result.output);
}

}  // namespace bl55::mutation
