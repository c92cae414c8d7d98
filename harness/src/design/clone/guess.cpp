#include "design/clone/guess.hpp"

#include <algorithm>
#include <set>

#include "base/support/text.hpp"

namespace bl55::clone {
namespace {

using Stems = std::initializer_list<std::string_view>;

/// A port's name, in lower case and cut into words at underscores and capitals.
class Name {
 public:
  explicit Name(std::string_view name) : whole_(lowercase(name)), words_(1) {
    for (size_t at = 0; at < name.size(); ++at) {
      const bool capital = at > 0 && whole_[at] != name[at] && name[at - 1] >= 'a';
      if (name[at] == '_' || capital) words_.emplace_back();
      if (name[at] != '_') words_.back() += whole_[at];
    }
  }

  [[nodiscard]] bool has(Stems stems) const {
    return std::ranges::any_of(stems, [&](auto stem) { return whole_.find(stem) != whole_.npos; });
  }

  [[nodiscard]] bool has_word(Stems words) const {
    return std::ranges::find_first_of(words_, words) != words_.end();
  }

  [[nodiscard]] bool is_active_low() const {
    return has_word({"n", "b", "l", "ni", "no", "oen", "oeb", "t", "bar"}) ||
           has({"rstn", "rstb", "resetn", "resetb", "resb", "nrst", "nres", "porb", "porn", "npor",
                "oen", "xrst", "xres"});
  }

 private:
  std::string whole_;
  std::vector<std::string> words_;
};

/// How well a port fits a role; 0 for not at all.
int fit(Role role, const Port& port) {
  using enum Role;
  const RoleRow& row = row_of(role);
  if (port.direction != row.direction) return 0;
  if (role == Oscillator || role == ExternalClock || row.name.ends_with("_oe_o") ||
      role == SdaValue || role == SclValue || role == SyncValue) {
    return 0;
  }
  if (lowercase(port.name) == row.name) return 9;
  const Name name(port.name);
  if (role == Com || role == Seg) {
    return port.bits() > 3 &&
           (role == Com ? name.has({"com", "bp", "backplane"}) : name.has({"seg", "frontplane"}));
  }
  if (port.bits() != (role == Subaddress ? 3 : 1)) return 0;
  const bool external = name.has({"ext", "oscin"});
  const bool ticks =
      name.has({"tick", "strobe"}) || (name.has({"osc"}) && name.has({"en", "stb", "pulse"}));
  const int enables = name.has({"pull", "oe", "low", "drive", "_en"}) || name.has_word({"t"});
  switch (role) {
    case Clock:
      if (!name.has({"clk", "clock"}) || name.has({"ext", "_en"}) || name.has_word({"scl", "sclk"}))
        return 0;
      return name.has({"osc", "test", "scan"}) ? 1 : 2;
    case Reset:
      return name.has({"rst", "reset"}) ||
             name.has_word({"por", "porb", "porn", "resb", "clr", "clear"});
    case Tick: return ticks && !external;
    case ExternalTick: return ticks && external;
    case Scl:
    case SclInout: return name.has({"scl", "sck"}) && !name.has({"sysclk"});
    case SclPull: return name.has({"scl", "stretch"}) ? 1 + enables : 0;
    case Sda:
    case SdaInout: return name.has({"sda"});
    case SdaPull: return name.has({"sda"}) ? 1 + enables : 0;
    case Sa0: return name.has({"sa0"});
    case Subaddress: return name.has({"sub", "addr", "adr"}) || name.has_word({"a"});
    case Sync:
    case SyncInout: return name.has({"sync"}) && !name.has({"rst", "reset"});
    case SyncPull: return name.has({"sync"}) ? 1 + enables : 0;
    default: return 0;
  }
}

bool is_inverted(Role role, const Port& port) {
  const Name name(port.name);
  if (lowercase(port.name) == row_of(role).name) return false;
  if (role == Role::Reset) return !name.is_active_low();
  if (role != Role::SdaPull && role != Role::SclPull && role != Role::SyncPull) return false;
  // A plain sda_out is the line's level, so 0 pulls.
  return name.is_active_low() || (fit(role, port) == 1 && !name.has({"stretch"}));
}

}  // namespace

std::map<Role, Connection> guess_roles(const TopModule& top) {
  std::map<Role, Connection> connections;
  std::set<const Port*> taken;
  for (const RoleRow& row : roles) {
    const Port* best = nullptr;
    for (const Port& port : top.ports) {
      const int to_beat = best == nullptr ? 0 : fit(row.role, *best);
      if (!taken.contains(&port) && fit(row.role, port) > to_beat) best = &port;
    }
    if (best == nullptr) continue;
    taken.insert(best);
    connections[row.role] = {*best, is_inverted(row.role, *best)};
  }
  return connections;
}

}  // namespace bl55::clone
