#include "run/campaign/suite_order.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

namespace bl55 {
namespace {

// Both lists follow `./dev bugs --rank`, which puts first what finds most for a second of chip
// time. `quick` leaves out what a generated vector shows, and adds what its rules need.
// clang-format off
constexpr auto quick = std::to_array<std::string_view>({
    "bus/bu-hold-and-setup", "bus/pcf-void-message", "bl55072a/register-select",
    "bl55080/read-details", "bus/bu-beyond-the-limits", "bl55076/slot-order",
    "bus/bu-short-transfers", "bl55072a/registers", "bus/bu-bit-counting",
    "bl55072a/datasheet-start-1", "bl55080/unfinished-data", "bl55080/every-pointer-out-of-range",
    "bus/bu-read-nack", "bl55076/write-races-latch", "bus/bu-foreign",
    "bl55077/foreign-traffic-in-sleep", "cascade/split-byte", "bl55072a/every-pointer-out-of-range",
    "bus/bu-read-cut-short", "bus/bu-start-at-every-bit", "bl55072a/software-reset",
    "bl55076/write-only", "bl55080/datasheet-start", "bl55072a/half-a-byte", "bl55076/commands",
    "bus/pcf-beyond-the-limits", "bl55076/field-14-segment-glass", "bus/bu-stop-at-every-bit",
    "bl55080/software-reset", "bus/pcf-stop-at-every-bit", "bl55076/write-to-hidden-bank",
    "bus/bu-long-transfer", "bl55072a/field-tea-timer", "bus/pcf-foreign", "bl55076/power-on",
    "bl55072a/all-on-and-off", "bus/pcf-start-at-every-bit", "bl55080/power-on",
    "bl55076/field-flow-meter", "bl55072a/latching", "bl55072a/pointer-msb",
    "bl55077/every-command-acked", "bl55080/all-on-and-off", "bl55072a/write-while-shown",
    "bus/bu-first-transfer", "bl55077/sleep", "bl55080/write-while-shown", "bl55077/power-on",
    "bl55076/data-ack", "bus/pcf-short-transfers", "bl55072a/frame-rates",
    "bl55072a/frame-rates-external", "bl55080/frame-rates", "bl55072a/blink-while-written",
    "bl55080/field-meter-with-read-back", "bl55076/off-is-harmless", "bl55072a/drive-levels",
    "bl55070/every-command-acked", "bl55080/off-is-harmless", "bl55076/blink-2hz",
    "bl55080/undefined-opcodes", "bus/bu-void-message", "bl55072a/pointer-msb-lifetime",
    "bl55072a/undefined-opcodes", "bus/bu-sda-released", "bl55080/registers",
    "bl55080/register-select", "bl55072a/read-details", "bus/bu-framing",
    "bl55072a/datasheet-write-and-read", "bus/bu-read", "bus/bu-spikes", "bus/bu-ram-at-power-on",
    "bl55072a/every-command-acked", "bl55080/every-command-acked", "bus/bu-speed",
    "bl55080/drive-levels", "bl55080/foreign-commands", "bl55072a/power-on",
    "bl55080/pointer-out-of-range", "bl55080/field-electricity-meter", "bl55080/pointer-wrap",
    "bl55080/every-pixel", "bl55080/read-races-scan", "bl55080/no-stop", "bl55076/sync-width",
    "bl55080/contrast", "bl55080/inversion", "bl55080/scan-start-and-stop", "bl55072a/left-alone",
    "bl55076/left-alone", "bl55076/sync-heard", "bl55080/left-alone",
});

// The files that neither list has come after these.
constexpr auto next = std::to_array<std::string_view>({
    "bl55076/wrap-out", "bl55076/fill-1to2", "bl55076/wrap-in", "bl55076/banks",
    "bl55076/commands-while-deselected", "bus/pcf-hold-and-setup", "bl55076/sync",
    "bl55076/latching", "bl55077/drive-static", "bl55072a/clock-switch", "bl55077/drive-1to2",
    "bl55076/field-car-radio", "bl55072a/pointer-wrap", "bus/pcf-first-transfer",
    "bl55072a/field-clock", "bl55076/pointer-survives", "bl55076/blink-1hz", "bl55076/drive-1to2",
    "bl55076/drive-static", "bl55076/fill-1to3", "bl55072a/blink-change", "bl55076/bank-remembered",
    "bl55076/blink-alternate", "bl55070/past-the-last-pin", "bl55072a/scan-start-and-stop",
    "bl55077/banks", "bl55076/field-electricity-meter",
    "bl55076/blink-half-hz", "bl55072a/inversion", "bl55072a/blink-3s", "bl55077/frame-rate",
    "bl55072a/blink-5s", "bl55076/frame-rate", "bl55077/blink-alternate",
});
// clang-format on

// Long, and about C rules alone or what another shows too.
constexpr auto exact_only = std::to_array<std::string_view>(
    {"bl55072a/blink-2s", "bl55072a/read-while-shown", "bl55076/blink-power-saving",
     "bl55072a/blink-time", "bl55072a/blink-1s", "bl55072a/blink-500ms", "bl55072a/blink-phase",
     "bl55076/blink-phase"});

}  // namespace

SuitePlace place_in_suite(std::string_view file) {
  const std::string name =
      std::filesystem::path(file).lexically_relative("vectors").replace_extension();
  if (std::ranges::count(exact_only, name) > 0) return {Stage::ExactOnly};
  const auto* found = std::ranges::find(quick, name);
  if (found != quick.end()) return {Stage::Quick, found - quick.begin()};
  return {Stage::Full, std::ranges::find(next, name) - next.begin()};
}

std::vector<std::string_view> placed_files() {
  std::vector<std::string_view> files(quick.begin(), quick.end());
  files.insert(files.end(), next.begin(), next.end());
  files.insert(files.end(), exact_only.begin(), exact_only.end());
  return files;
}

}  // namespace bl55
