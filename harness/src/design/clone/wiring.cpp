#include "design/clone/wiring.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/support/text.hpp"

namespace bl55::clone {
namespace {

/// Letter case matters only where it tells two ports apart.
const Port* find_port(const TopModule& top, std::string_view name) {
  const Port* similar = nullptr;
  for (const Port& port : top.ports) {
    if (port.name == name) return &port;
    if (lowercase(port.name) == lowercase(name)) similar = &port;
  }
  return similar;
}

class Wirer {
 public:
  Wirer(const CloneFile& file, const TopModule& top) : file_(file), top_(top) {}

  Wiring run() {
    wiring_.top = top_.name;
    for (const auto& [role, renaming] : file_.ports) {
      connect(role, {claim(renaming.port), renaming.inverted}, renaming.port.position);
    }
    for (const Setting& tie : file_.ties) {
      const Port& port = claim(tie.name);
      if (port.direction == Direction::Output) {
        file_.fail(tie.name.position, fmt::format("{} is an output and cannot be tied", port.name));
      }
      wiring_.ties.push_back({port, tie.value});
    }
    for (const RoleRow& row : roles) {
      const Port* port = find_port(top_, row.name);
      if (port == nullptr || wiring_.has(row.role) || claimed_.contains(port)) continue;
      claimed_[port] = file_.top.position;
      connect(row.role, {*port}, file_.top.position);
    }
    check_complete();
    return wiring_;
  }

 private:
  const Port& claim(const Text& name) {
    const Port* port = find_port(top_, name.text);
    if (port == nullptr) {
      std::vector<std::string_view> names;
      names.reserve(top_.ports.size());
      for (const Port& other : top_.ports) names.emplace_back(other.name);
      file_.fail(name.position, unknown_name(top_.name + " port", name.text, names));
    }
    if (const auto [earlier, fresh] = claimed_.emplace(port, name.position); !fresh) {
      file_.fail(name.position, fmt::format("the port {} is already used on line {}", port->name,
                                            earlier->second.line));
    }
    return *port;
  }

  void connect(Role role, const Connection& connection, Position position) {
    const RoleRow& row = row_of(role);
    const Port& port = connection.port;
    // An inout that is only listened to can stand for an input.
    const bool listens = port.direction == Direction::Inout && row.direction == Direction::Input &&
                         role != Role::Sda && role != Role::Scl && role != Role::Sync;
    if (port.direction != row.direction && !listens) {
      file_.fail(position, fmt::format("the port {} is an {}, but {} is an {}", port.name,
                                       name_of(port.direction), row.name, name_of(row.direction)));
    }
    check_width(role, port, position);
    wiring_.connections[role] = connection;
  }

  void check_width(Role role, const Port& port, Position position) const {
    const Part& part = *file_.traits.part;
    const int pins = role == Role::Com ? part.coms : role == Role::Seg ? part.segs : 0;
    const int level_bits = file_.level ? file_.level->bits : 4;
    const int wanted = pins != 0 ? pins * level_bits : role == Role::Subaddress ? 3 : 1;
    if (port.bits() == wanted && (port.elements == 0 || port.elements == pins)) return;
    std::string cause = fmt::format("the port {} has a width of {}, but {} needs {}", port.name,
                                    port.bits(), row_of(role).name, wanted);
    if (pins != 0) {
      cause += fmt::format(": {} has {} such pins, of {} bits each", part.name, pins, level_bits);
      if (!file_.level && port.bits() % pins == 0) cause += "; `level` describes another code";
    }
    file_.fail(position, cause);
  }

  void check_complete() const {
    EnumSet<Role> found;
    for (const auto& connection : wiring_.connections) found.insert(connection.first);
    for (const Role role : missing_roles(found)) {
      const RoleRow& row = row_of(role);
      file_.fail(file_.top.position,
                 fmt::format("{} has no port {} ({}); if it has another name, add "
                             "`ports: {{{}: NAME}}`",
                             top_.name, row.name, row.meaning, row.name));
    }
    using enum Role;
    for (const auto& [inout, input, pull] : {std::tuple{SdaInout, Sda, SdaPull},
                                             {SclInout, Scl, SclPull},
                                             {SyncInout, Sync, SyncPull}}) {
      if (found.contains(inout) && (found.contains(input) || found.contains(pull))) {
        file_.fail(file_.top.position,
                   fmt::format("{} stands for {} and {}; a clone has one form or the other",
                               row_of(inout).name, row_of(input).name, row_of(pull).name));
      }
    }
    for (const Port& port : top_.ports) {
      if (port.direction != Direction::Input || claimed_.contains(&port)) continue;
      file_.fail(file_.top.position,
                 fmt::format("nothing drives the input {0} of {1}; add `tie: {{{0}: 0}}`, or name "
                             "it under `ports`",
                             port.name, top_.name));
    }
  }

  const CloneFile& file_;
  const TopModule& top_;
  Wiring wiring_;
  std::map<const Port*, Position> claimed_;
};

}  // namespace

Wiring wire(const CloneFile& file, const TopModule& top) { return Wirer(file, top).run(); }

abi::Features features_of(const Wiring& wiring, const Part& part) {
  using enum Role;
  const auto cascade_has = [&](Role role) { return part.cascadable && wiring.has(role); };
  return {.tick = wiring.has(Tick),
          .external_tick = part.has_clock_select() && wiring.has(ExternalTick),
          .sa0 = cascade_has(Sa0),
          .subaddress = cascade_has(Subaddress),
          .hears_sync = cascade_has(Sync) || cascade_has(SyncInout),
          .pulls_sync = cascade_has(SyncPull) || cascade_has(SyncInout),
          .inouts = (wiring.has(SdaInout) ? abi::pulls_sda : 0) |
                    (wiring.has(SclInout) ? abi::pulls_scl : 0) |
                    (wiring.has(SyncInout) ? abi::pulls_sync : 0)};
}

std::vector<Role> missing_roles(EnumSet<Role> found) {
  using enum Role;
  EnumSet<Role> needed{Clock, Reset, Com, Seg};
  if (!found.contains(SclInout)) needed.insert(Scl);
  if (!found.contains(SdaInout)) needed |= {Sda, SdaPull};
  std::vector<Role> missing;
  for (const Role role : needed - found) missing.push_back(role);
  return missing;
}

}  // namespace bl55::clone
