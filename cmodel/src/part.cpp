#include "bl55/model/part.hpp"

#include "names.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;

constexpr Oscillator at_200k{{200e3}, {125e3}, {315e3}};
constexpr Oscillator at_180k{{180e3}, {125e3}, {300e3}};
constexpr Oscillator at_31k{{31e3}, {21e3}, {48e3}};

// The BU datasheets give the range as frame rates at the 80 Hz setting, which is 320 ticks.
constexpr Oscillator frames_between(double slowest, double fastest) {
  return {{25.6e3}, {320 * slowest}, {320 * fastest}};
}

// clang-format off
constexpr std::array table{
    Part{.name = "BL55076", .segs = 40, .coms = 4, .columns = 40, .address = 0x38,
         .oscillator = at_200k, .power_saving = at_31k, .promised_spike = 100ns,
         .cascadable = true, .documents_banks = true},
    Part{.name = "BL55077", .segs = 40, .coms = 4, .columns = 40, .address = 0x38,
         .oscillator = at_180k, .power_saving = at_31k, .promised_spike = 50ns,
         .cascadable = true, .has_sleep = true, .documents_banks = true},
    Part{.name = "BL55070", .segs = 35, .coms = 4, .columns = 40, .address = 0x38,
         .oscillator = at_180k, .power_saving = at_31k, .promised_spike = 50ns,
         .has_sleep = true},
    Part{.name = "BL55066", .segs = 24, .coms = 4, .columns = 24, .address = 0x3E,
         .oscillator = at_200k, .power_saving = at_31k, .promised_spike = 100ns,
         .cascadable = true, .documents_banks = true, .pointer_bits = 5},
    Part{.name = "BL55028", .segs = 19, .coms = 4, .columns = 24, .address = 0x3E,
         .oscillator = at_180k, .power_saving = at_31k, .promised_spike = 50ns,
         .device_select_bits = 0},
    Part{.name = "BL55072A", .commands = CommandSet::Bl55072a, .segs = 36, .coms = 4, .columns = 36,
         .address = 0x3E, .oscillator = frames_between(56, 104), .promised_spike = 50ns,
         .frame_ticks = {320, 360, 400, 480}, .external_frame_ticks = {512, 576, 648, 768}},
    Part{.name = "BL55080", .commands = CommandSet::Bl55080, .segs = 35, .coms = 8, .columns = 35,
         .address = 0x3E, .oscillator = frames_between(60, 110), .promised_spike = 50ns,
         .frame_ticks = {320, 368, 400, 512}},
};
// clang-format on

}  // namespace

std::span<const Part> parts() { return table; }

const Part* find_part(std::string_view name) {
  if (same_name(name, "BL55077A")) name = "BL55077";
  for (const Part& part : table) {
    if (same_name(part.name, name)) return &part;
  }
  return nullptr;
}

int upper_rail_millivolts(int vlcd_millivolts, int evr) {
  const std::int64_t divisor = 30 + evr;
  return static_cast<int>((std::int64_t{60} * vlcd_millivolts + divisor) / (2 * divisor));
}

bool evr_allowed(int vlcd_millivolts, int evr) {
  const int rail = upper_rail_millivolts(vlcd_millivolts, evr);
  return evr == 0 || (rail >= 2500 && vlcd_millivolts - rail > 600);
}

}  // namespace bl55
