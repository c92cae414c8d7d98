#include "design/clone/joined_cpp.hpp"

#include <fmt/format.h>

#include <set>
#include <sstream>

#include "base/support/files.hpp"
#include "base/support/text.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const unsigned char letter : text) literal += fmt::format("\\{:03o}", letter);
  return literal + '"';
}

size_t occurrences(const std::string& text, std::string_view part) {
  size_t count = 0;
  for (size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += part.size()) ++count;
  return count;
}

/// Whether the code does anything with the clock but wait for its rise. A use that is not known
/// here counts, so another version of Verilator can make this slower but not wrong.
bool uses_low_phase(std::string code) {
  std::erase_if(code, [](char letter) { return letter == ' ' || letter == '\n'; });
  size_t harmless = 0;
  for (const std::string_view use :
       {"(IData)(vlSelf->bl55_clk)&(~(IData)(vlSelf->__Vtrigrprev__TOP__bl55_clk))",
        "__Vtrigrprev__TOP__bl55_clk=vlSelf->bl55_clk;", "vlSelf->bl55_clk=VL_RAND_RESET",
        "VL_UNLIKELY((vlSelf->bl55_clk&0xfeU))", "bl55_clk{vlSymsp->TOP.bl55_clk}"}) {
    harmless += occurrences(code, use);
  }
  return occurrences(code, "->bl55_clk") + occurrences(code, "TOP.bl55_clk") != harmless;
}

std::string_view style_of(const Level& level) {
  return std::array{"Code", "Switches", "Average", "Volts"}.at(static_cast<size_t>(level.style()));
}

std::string constants(const CloneFile& file, const Wiring& wiring, const Timing& timing) {
  const Part& part = *file.traits.part;
  const abi::Features features = features_of(wiring, part);
  const double cell = wiring.fast_cell_hertz;
  std::string hint;
  if (!wiring.simulates_delays && !timing.first_delay.empty()) {
    hint =
        fmt::format("; the delay at {} is ignored, unless the clone file says `delays: simulate`",
                    timing.needs_delays.empty() ? timing.first_delay : timing.needs_delays);
  }
  return fmt::format("constexpr bl55::abi::Features features{{{}, {}, {}, {}, {}, {}, {}}};\n",
                     features.tick, features.external_tick, features.sa0, features.subaddress,
                     features.hears_sync, features.pulls_sync, features.inouts) +
         fmt::format("constexpr bl55::abi::Facts facts{{{}, {}, {}, {}, {}, {}, {}, {}, {}}};\n",
                     wiring.has_clock(), wiring.has(Role::Reset), wiring.has(Role::Oscillator),
                     part.has_clock_select() && wiring.has(Role::ExternalClock),
                     wiring.simulates_delays, wiring.cell_is_clock() ? cell : 0,
                     wiring.cell_is_clock() ? 0 : cell, wiring.slow_cell_hertz,
                     string_literal(fmt::to_string(fmt::join(wiring.notes, "\n")))) +
         fmt::format(
             "constexpr auto pin_style = bl55::pins::Style::{};\n"
             "constexpr auto present_pins = bl55::pins::present({}, {});\n"
             "constexpr const char* unsettled_hint = {};\n",
             style_of(file.level), part.coms, part.segs, string_literal(hint));
}

}  // namespace

// The design's loops get a limit, and each evaluation loses its bookkeeping for other threads.
std::string joined_cpp(const fs::path& folder, const CloneFile& file, const Wiring& wiring,
                       const Timing& timing) {
  std::string text;
  bool has_loops = false;
  for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(folder), {})) {
    if (path.extension() != ".cpp") continue;
    std::istringstream lines(read_file(path));
    for (std::string line; std::getline(lines, line);) {
      const std::string_view code = trimmed(line);
      if (code.starts_with("Verilated::mtaskId(") || code.starts_with("Verilated::endOf")) continue;
      // The scheduler's loops, on variables named __V...Continue, have a limit of their own.
      const bool schedules = code.ends_with("Continue) {") && code.find("__V") != std::string::npos;
      const bool code_settles = code.ends_with("___eval_settle(&(vlSymsp->TOP));");
      if (code.starts_with("while (") && !schedules) {
        line.replace(line.find("while "), 6, "BL55_WHILE");
        has_loops = true;
      }
      // Initial blocks may stop the clone. What settles after them is made of unreset flip-flops.
      if (code_settles) text += "bl55::shim::services().in_reset = true;\n";
      text.append(line).push_back('\n');
    }
  }
  return text +
         fmt::format("constexpr bool has_loops = {};\nconstexpr bool uses_low_phase = {};\n",
                     has_loops, uses_low_phase(text)) +
         constants(file, wiring, timing);
}

}  // namespace bl55::clone
