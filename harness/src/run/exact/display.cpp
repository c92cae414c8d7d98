#include "run/exact/display.hpp"

namespace bl55 {
namespace {

using Signal = Finding::Signal;

Finding wrong_level(int signal, int expected, int actual, const Scan& scan, const Part& part) {
  if (signal == Display::signals - 1) {
    return {.signal = Signal::Sync,
            .expected = expected != 0 ? "pulled low" : "released",
            .actual = actual != 0 ? "pulled low" : "released",
            .rule = Rule::PcfSync};
  }
  const bool is_com = signal < max_coms;
  const bool off = !scan.running() || scan.latched().display == 0;
  const Rule off_rule = part.is_pcf() ? Rule::PcfOff : Rule::BuStartStop;
  const bool spare = is_com && signal >= scan.mux();
  return {.signal = is_com ? Signal::Com : Signal::Seg,
          .index = is_com ? signal : signal - max_coms,
          .expected = std::to_string(expected),
          .actual = std::to_string(actual),
          .rule = off     ? off_rule
                  : spare ? Rule::PcfSpareCom
                          : Rule::DriveLevels};
}

}  // namespace

std::optional<Finding> check_transition(std::span<const Display> expected,
                                        std::span<const Display> seen, const Scan& scan,
                                        const Part& part) {
  const Rule timing = part.is_pcf() ? Rule::PcfFrame : Rule::BuFrame;
  for (int signal = 0; signal < Display::signals; ++signal) {
    if (seen.back()[signal] == expected.back()[signal]) continue;
    Finding finding = wrong_level(signal, expected.back()[signal], seen.back()[signal], scan, part);
    if (expected.size() == 1) finding.detail = "it moved while no pin should";
    if (seen.size() == 1 && expected.size() > 1) finding.detail = "no pin moved within the latency";
    const bool mistimed = (expected.size() == 1) != (seen.size() == 1);
    if (mistimed && finding.rule == Rule::DriveLevels) finding.rule = timing;
    return finding;
  }
  for (int signal = 0; signal < Display::signals; ++signal) {
    size_t reached = 0;
    for (const Display& display : seen) {
      while (reached < expected.size() && expected[reached][signal] != display[signal]) ++reached;
      if (reached < expected.size()) continue;
      Finding finding = wrong_level(signal, expected.back()[signal], display[signal], scan, part);
      finding.detail = "a glitch: it reached the right level, but not in one move";
      return finding;
    }
  }
  return std::nullopt;
}

}  // namespace bl55
