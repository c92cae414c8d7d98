#include "bl55/coverage/bins.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "run/lockstep/within_supports.hpp"
#include "run/rig/conditions.hpp"

namespace bl55 {
namespace {

using Group = Bin::Group;
using Names = std::initializer_list<std::string_view>;

// Each in the order of its enumeration.
const Names groups{"rule", "command", "moment", "picture", "frame", "priority",   "blink",
                   "wrap", "abort",   "sleep",  "wake",    "reset", "soft-reset", "jump"};
const Names kinds{"undefined", "pointer", "mode",  "device", "sleep",
                  "blink",     "bank",    "ADSET", "DISCTL", "MODESET",
                  "ICSET",     "BLKCTL",  "APCTL", "EVRSET", "soft-reset"};
const Names phases{"idle", "address", "command", "data", "read"};
const Names ways{"out", "in", "read"};
const Names blinkings{"steady", "blink", "alternate"};

std::string values_text(const Bin& bin) {
  const auto [a, b, c, d] = bin.values;
  switch (bin.group) {
    case Group::Rule: return std::string(name_of(static_cast<Rule>(a)));
    case Group::Command: return fmt::format("{:02X}", a);
    case Group::Moment: return fmt::format("{}/quarter={}", kinds.begin()[a], b + 1);
    case Group::Picture:
      return fmt::format("mux={}/half_bias={}/bank={}/{}", a, b, c, blinkings.begin()[d]);
    case Group::Frame:
      return fmt::format("rate={}/inversion={}/half_bias={}/external={}", a, b, c, d);
    case Group::Priority: return fmt::format("display={}/all_on={}/all_off={}", a, b, c);
    case Group::Blink: return fmt::format("code={}/low_power={}", a, b);
    case Group::Wrap: return fmt::format("{}/rows={}/after={}", ways.begin()[a], b, c);
    case Group::Abort: return fmt::format("{}/bits={}/{}", phases.begin()[a], b, "SP"[c]);
    case Group::Sleep: return fmt::format("display={}/low_power={}", a, b);
    case Group::Wake: return std::string(kinds.begin()[a]);
    case Group::Reset: return fmt::format("{}/display={}", phases.begin()[a], b);
    case Group::SoftReset: return fmt::format("display={}/C={}", a, b);
    case Group::Jump: return fmt::format("mux={}", a);
  }
  return {};
}

class Plan {
 public:
  Plan(const CloneTraits& traits, Comparison comparison)
      : traits_(traits),
        part_(*traits.part),
        exact_(comparison == Comparison::Exact),
        unseen_(out_of_sight(traits)) {}

  std::vector<Bin> take() {
    for (const Rule rule : rules_of(part_)) add_if(shows(rule), Group::Rule, rule);
    add_commands();
    add_bus_states();
    if (part_.is_pcf()) {
      add_pcf();
    } else {
      add_bu();
    }
    std::ranges::sort(bins_);
    bins_.erase(std::unique(bins_.begin(), bins_.end()), bins_.end());
    return std::move(bins_);
  }

 private:
  template <class... Values>
  void add_if(bool reachable, Group group, Values... values) {
    const Bin bin = Bin::of(group, values...);
    if (reachable && is_supported(bin)) bins_.push_back(bin);
  }

  [[nodiscard]] bool is_supported(const Bin& bin) const {
    using enum Register;
    const auto has = [&](std::initializer_list<Register> registers) {
      const std::uint8_t* value = bin.values.data();
      return std::ranges::all_of(
          registers, [&](Register which) { return traits_.supported.has(which, *value++); });
    };
    const int first = bin.values[0];
    switch (bin.group) {
      case Group::Command: return nearest_supported(part_, first, traits_.supported) == first;
      case Group::Picture:
        return has({Mux, HalfBias, OutputBank}) &&
               (bin.values[2] == 0 || !unseen_.contains(Rule::PcfBank)) &&
               (bin.values[3] == 0 || !unseen_.contains(Rule::PcfBlink));
      case Group::Frame: return has({FrameRate, FrameInversion, HalfBias, ExternalClock});
      case Group::Priority: return has({Display, AllOn, AllOff});
      case Group::Blink: return has({Blink, LowPower});
      case Group::Wrap: return !part_.is_pcf() || traits_.supported.has(Mux, bin.values[1]);
      case Group::Sleep: return has({Display, LowPower}) && !unseen_.contains(Rule::PcfSleep);
      case Group::Wake: return !unseen_.contains(Rule::PcfSleep);
      case Group::Jump: return has({Mux});
      default: return true;
    }
  }

  [[nodiscard]] bool promised(Rule rule) const {
    return exact_ || grade_of(rule, part_) != Grade::Choice;
  }

  [[nodiscard]] bool shows(Rule rule) const {
    if (!promised(rule) || traits_.waivers.contains(rule) || unseen_.contains(rule)) return false;
    switch (rule) {
      case Rule::PcfSyncDetail: return traits_.hears_sync;
      case Rule::PcfCascade:
        return traits_.hears_sync && traits_.pulls_sync &&
               (traits_.has_sa0 || traits_.has_subaddress);
      case Rule::BuRegisterSelect: return promised(Rule::BuRegisters);
      default: return true;
    }
  }

  // Whether B and R rules give the opcode an effect that the pins or a probe can show.
  [[nodiscard]] bool shows(Command command) const {
    switch (decode(part_, command).kind) {
      case CommandKind::Undefined: return false;
      case CommandKind::LoadPointer: return command.byte < part_.segs;
      case CommandKind::DeviceSelect: return part_.cascadable || command.bits(2, 0) == 0;
      case CommandKind::BankSelect: return part_.documents_banks;
      case CommandKind::Blkctl:
        return command.bits(2, 0) < 6 || traits_.probed_registers.contains(Register::Blink);
      case CommandKind::Evrset: return !unseen_.contains(Rule::BuEvr);
      case CommandKind::Adset:
        return command.byte < part_.columns || command.byte > part_.columns + 1;
      default: return true;
    }
  }

  void add_commands() {
    for (std::uint8_t opcode = 0; opcode < 128; ++opcode) {
      const CommandKind kind = decode(part_, {opcode}).kind;
      const bool reachable = exact_ || shows(Command{opcode});
      add_if(reachable, Group::Command, opcode);
      add_if(reachable && part_.has_sleep, Group::Wake, kind);
      // `portable` does not know where in its frame a clone is.
      for (int quarter = 0; quarter < 4; ++quarter) add_if(exact_, Group::Moment, kind, quarter);
    }
  }

  void add_bus_states() {
    using enum Phase;
    for (const Phase phase : {Idle, Address, Command, Data, Read}) {
      const bool exists = phase != Read || !part_.is_pcf();
      for (const int bit : {0, 1}) {
        add_if(exists, Group::Reset, phase, bit);
        // Only after a byte that was read does the chip leave SDA alone in the ACK slot.
        for (int clocks = 0; clocks < (phase == Read ? 9 : 8); ++clocks) {
          add_if(exists && phase != Idle, Group::Abort, phase, clocks, bit);
        }
      }
    }
  }

  void add_pcf() {
    for (int mux = 1; mux <= 4; ++mux) {
      for (int cross = 0; cross < 12; ++cross) {
        const int bank = cross / 2 % 2;
        add_if(bank == 0 || promised(Rule::PcfBank), Group::Picture, mux, cross % 2, bank,
               cross / 4);
      }
      for (int columns = 1; columns <= (8 + mux - 1) / mux; ++columns) {
        add_if(exact_ || part_.cascadable, Group::Wrap, Bin::Way::Out, mux, columns);
        // A byte that ends at the wrap leaves nothing in the next chip, and one that comes from
        // subaddress 7 relies on a C rule.
        const bool enters = exact_ || (part_.cascadable && traits_.has_subaddress);
        add_if(enters && columns * mux < 8, Group::Wrap, Bin::Way::In, mux, columns);
      }
      add_if(part_.cascadable && traits_.hears_sync && (exact_ || traits_.pulls_sync), Group::Jump,
             mux);
    }
    for (const int low_power : {0, 1}) {
      for (const int code : {1, 2, 3}) add_if(true, Group::Blink, code, low_power);
      for (const int display : {0, 1}) add_if(part_.has_sleep, Group::Sleep, display, low_power);
    }
  }

  void add_bu() {
    const RegisterSet registers = registers_of(part_);
    for (int cross = 0; cross < 32; ++cross) {
      const int half_bias = cross / 8 % 2;
      const int external = cross / 16;
      add_if((half_bias == 0 || registers.contains(Register::HalfBias)) &&
                 (external == 0 || (part_.has_clock_select() && traits_.takes_external_ticks())),
             Group::Frame, cross % 4, cross / 4 % 2, half_bias, external);
      add_if(true, Group::Priority, cross % 2, cross / 2 % 2, cross / 4 % 2);
      add_if(true, Group::SoftReset, cross % 2, cross / 2 % 2);
    }
    for (int code = 1; code <= 5; ++code) {
      add_if(registers.contains(Register::Blink), Group::Blink, code, 0);
    }
    for (int columns = 1; columns <= 8 / part_.coms; ++columns) {
      add_if(true, Group::Wrap, Bin::Way::Out, part_.coms, columns);
      add_if(exact_, Group::Wrap, Bin::Way::Read, part_.coms, columns);
    }
  }

  const CloneTraits& traits_;
  const Part& part_;
  bool exact_;
  std::map<Rule, std::string> unseen_;
  std::vector<Bin> bins_;
};

}  // namespace

std::string_view name_of(Group group) { return groups.begin()[static_cast<size_t>(group)]; }

std::string name_of(const Bin& bin) {
  return fmt::format("{}/{}", name_of(bin.group), values_text(bin));
}

CloneTraits full_traits(const Part& part) {
  return {.part = &part,
          .has_tick = true,
          .has_external_tick = part.has_clock_select(),
          .has_sa0 = part.cascadable,
          .has_subaddress = part.cascadable,
          .hears_sync = part.cascadable,
          .pulls_sync = part.cascadable,
          .probes_ram = true,
          .probed_registers = registers_of(part)};
}

std::vector<Bin> reachable_bins(const CloneTraits& traits, Comparison comparison) {
  return Plan(traits, comparison).take();
}

std::optional<Bin> find_bin(const Part& part, std::string_view name) {
  static const auto by_name = [] {
    std::map<const Part*, std::map<std::string, Bin, std::less<>>> all;
    for (const Part& each : parts()) {
      for (const Bin& bin : reachable_bins(full_traits(each), Comparison::Exact)) {
        all[&each].emplace(name_of(bin), bin);
      }
    }
    return all;
  }();
  const auto& bins = by_name.at(&part);
  const auto found = bins.find(name);
  return found == bins.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace bl55
