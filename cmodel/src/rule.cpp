#include "bl55/model/rule.hpp"

#include "names.hpp"

namespace bl55 {
namespace {

enum class Scope : std::uint8_t { All, Pcf, Sleep, Cascade, Bu, Bl55072a, Bl55080 };

struct Row {
  std::string_view name;
  Grade grade;
  Scope scope;
  std::string_view summary;
};

using enum Grade;
using enum Scope;

// In the order of the Rule enumeration.
// clang-format off
constexpr std::array<Row, rule_count> table{{
    {"bus.frame", Belling, All, "bit 7 of a command says whether a command or data follows"},
    {"bus.bit", Relative, All, "SDA is sampled as SCL rises and counts once SCL has fallen"},
    {"bus.commit", Relative, All, "the ACK spans the ninth clock, and a byte needs no P to act"},
    {"bus.abort", Relative, All, "S and P work at any bit and drop an unfinished byte"},
    {"bus.foreign", Relative, All, "another address's transfer is ignored"},
    {"bus.command-ack", Belling, All, "the address and every defined command get an ACK"},
    {"bus.undefined", Choice, All, "an undefined opcode gets an ACK and does nothing"},
    {"bus.spike", Relative, All, "short pulses on SCL and SDA are ignored"},
    {"bus.hold", Relative, All, "data with the shortest set-up and hold times is still data"},
    {"bus.speed", Relative, All, "the bus works at the part's full speed"},
    {"bus.stretch", Choice, All, "the chip never holds SCL low"},
    {"ram.power-on", Choice, All, "RAM starts as zeros"},
    {"pcf.reset", Relative, Pcf, "power-on gives mux 4 and zero in every other register"},
    {"pcf.write-only", Relative, Pcf, "the read address gets no ACK"},
    {"pcf.commands", Belling, Pcf, "every chip at the address obeys commands"},
    {"pcf.fill", Belling, Pcf, "a byte fills mux rows of each column, top bit first"},
    {"pcf.bank", Belling, Pcf, "with mux 1 or 2, bank 1 starts at row 2"},
    {"pcf.bank-kept", Choice, Pcf, "a bank select sent with mux 3 or 4 is remembered"},
    {"pcf.advance", Relative, Pcf, "the pointer steps per column and wraps into the next subaddress"},
    {"pcf.subaddress-wrap", Choice, Pcf, "subaddress 7 is followed by 0"},
    {"pcf.data-ack", Belling, Pcf, "only the chip that takes a byte's last column gives the ACK"},
    {"pcf.pointer-range", Choice, Pcf, "a pointer past the last column loads 0"},
    {"pcf.sleep", Relative, Sleep, "the chip sleeps after the transfer, until the next command"},
    {"pcf.sleep-detail", Choice, Sleep, "sleep starts at any P and keeps RAM and registers"},
    {"pcf.frame", Relative, Pcf, "a frame is 2880 ticks, or 480 in power-saving mode"},
    {"pcf.blink", Relative, Pcf, "blinking takes 32, 64 or 128 frames, and blanks or swaps banks"},
    {"pcf.blink-phase", Choice, Pcf, "the second half of a blink period is the blank one"},
    {"pcf.spare-com", Relative, Pcf, "unused COM pins copy active ones"},
    {"pcf.off", Belling, Pcf, "no pixel is lit while the display is off or asleep"},
    {"pcf.sync", Relative, Cascade, "SYNC marks the last slot, and a chip that hears it jumps there"},
    {"pcf.sync-detail", Choice, Cascade, "SYNC lasts one tick and is sampled at ticks"},
    {"pcf.cascade", Choice, Cascade, "chips with a SYNC pin share one clock"},
    {"bu.reset", Belling, Bu, "power-on gives the datasheet's register defaults"},
    {"bu.soft-reset", Relative, Bu, "software reset restores the registers and keeps RAM"},
    {"bu.fill", Relative, Bu, "data fills columns from row 0, and the pointer wraps"},
    {"bu.nibble", Relative, Bl55072a, "a column is stored after its fourth bit"},
    {"bu.pointer-range", Belling, Bu, "an ADSET past the last column loads 0"},
    {"bu.pointer-msb", Relative, Bl55072a, "ICSET holds pointer bit 5 for the next ADSET"},
    {"bu.pointer-msb-life", Choice, Bl55072a, "pointer bit 5 is held until any P"},
    {"bu.register-select", Belling, Bu, "an ADSET just past RAM selects a register to read"},
    {"bu.read", Relative, Bu, "a read sends RAM or a register until the master gives no ACK"},
    {"bu.read-detail", Choice, Bu, "reads step and wrap the pointer as writes do"},
    {"bu.registers", Belling, Bu, "two registers read back the settings"},
    {"bu.frame", Belling, Bu, "frame_rate picks one of four frame rates"},
    {"bu.clock", Belling, Bl55072a, "external_clock picks the clock that drives the scan"},
    {"bu.priority", Belling, Bu, "display off, then all_off, then all_on, then RAM"},
    {"bu.blink", Belling, Bl55072a, "blinking takes 2, 1, 0.5, 3 or 5 s"},
    {"bu.blink-phase", Choice, Bl55072a, "blink time runs from the start of the scan"},
    {"bu.start-stop", Choice, Bu, "the scan starts with the display and stops a frame after it"},
    {"bu.evr", Belling, Bl55080, "evr sets the upper rail"},
    {"drive.levels", Relative, All, "each bias has its own COM and SEG levels"},
    {"drive.inversion", Relative, All, "polarity inverts in each slot or frame, leaving no DC"},
    {"drive.order", Choice, All, "slots run from COM0 up, polarity A first"},
    {"drive.latch", Choice, All, "a frame copies the registers, and a slot its RAM row"},
    {"drive.off", Relative, All, "a display that is off has no DC, and no more RMS than dark pixels"},
    {"drive.write", Relative, All, "a write disturbs no pixel that it does not change"},
    {"drive.defined", Relative, All, "a pin has one level: it is never shorted, floating or X"},
    {"bus.open-drain", Relative, All, "SDA, SCL and SYNC are pulled low or released, never driven high"},
}};
// clang-format on

const Row& row(Rule rule) { return table[static_cast<size_t>(rule)]; }

bool covers(Scope scope, const Part& part) {
  switch (scope) {
    case All: return true;
    case Pcf: return part.is_pcf();
    case Sleep: return part.has_sleep;
    case Cascade: return part.cascadable;
    case Bu: return !part.is_pcf();
    case Bl55072a: return part.commands == CommandSet::Bl55072a;
    case Bl55080: return part.commands == CommandSet::Bl55080;
  }
  return false;
}

}  // namespace

RuleSet all_rules() {
  RuleSet rules;
  for (int index = 0; index < rule_count; ++index) rules.insert(static_cast<Rule>(index));
  return rules;
}

RuleSet rules_of(const Part& part) {
  RuleSet rules;
  for (const Rule rule : all_rules()) {
    if (covers(row(rule).scope, part)) rules.insert(rule);
  }
  return rules;
}

std::string_view name_of(Rule rule) { return row(rule).name; }
std::string_view summary_of(Rule rule) { return row(rule).summary; }
Grade grade_of(Rule rule) { return row(rule).grade; }

Grade grade_of(Rule rule, const Part& part) {
  if (rule == Rule::PcfBank && !part.documents_banks) return Choice;
  if (rule == Rule::BuRegisters && part.commands == CommandSet::Bl55080) return Choice;
  return grade_of(rule);
}

std::optional<Rule> find_rule(std::string_view name) {
  for (const Rule rule : all_rules()) {
    if (same_name(name_of(rule), name)) return rule;
  }
  return std::nullopt;
}

}  // namespace bl55
