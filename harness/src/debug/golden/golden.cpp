#include "debug/golden/golden.hpp"

#include <fmt/core.h>

#include "bl55/support/installation.hpp"

namespace bl55 {

Contradiction::Contradiction(const Vector& vector, const Finding& finding)
    : std::runtime_error(
          fmt::format("{}: the vector expects {} for {}{}{}, but the model of {} gives {}",
                      locate(vector.file, finding.position), finding.expected, signal_name(finding),
                      finding.detail.empty() ? "" : " ", finding.detail,
                      vector.devices[finding.device].part->name, finding.actual)) {}

Time play_checked(const Vector& vector, std::vector<Listener*> listeners) {
  const PlayResult result = play(vector, {.listeners = std::move(listeners)});
  if (result.finding) throw Contradiction(vector, *result.finding);
  return result.time;
}

std::string golden_generator() { return fmt::format("bl55 {} golden", version()); }

}  // namespace bl55
