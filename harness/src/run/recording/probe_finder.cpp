#include <fmt/format.h>

#include <algorithm>

#include "base/support/text.hpp"
#include "base/support/words.hpp"
#include "run/recording/probes.hpp"

namespace bl55::recording {
namespace {

using capture::Channel;
using clone::Role;
using Kind = clone::Level::Kind;

/// A signal's own name in lower case, less what only sets off an index: "top.COM[0]" is "com0".
std::string pin_key(std::string_view name) {
  std::string key = capture::leaf_of(name);
  std::erase_if(
      key, [](char c) { return std::string_view("[]<>_ \\").find(c) != std::string_view::npos; });
  return key;
}

std::string without_index(const std::string& name) {
  return name.ends_with(']') ? name.substr(0, name.rfind('[')) : name;
}

std::string with_pin_number(std::string text, int pin) {
  for (auto at = text.find("{n}"); at != std::string::npos; at = text.find("{n}"))
    text.replace(at, 3, std::to_string(pin));
  return text;
}

/// Wires up the probes, either to the recording or, to learn which names they need, to nothing.
class Wirer {
 public:
  Wirer(const CheckOptions& options, const capture::Recording& file, const capture::TimeBase& base,
        const std::vector<Channel>& offered)
      : options_(options),
        part_(*options.part),
        clone_(options.clone ? &*options.clone : nullptr),
        file_(file),
        base_(base),
        offered_(offered) {
    for (const Channel& channel : offered) by_name_.emplace(lowercase(channel.name), &channel);
  }

  /// The names in the clone file's ports and levels that a recording must have.
  std::set<std::string> needed_names() {
    std::set<std::string> names;
    resolve_ = [&](const std::string& name, std::optional<int> /*index*/) {
      names.insert(lowercase(name.starts_with("dut.") ? name.substr(4) : name));
      return std::vector<int>{0};
    };
    is_dry_ = true;
    wire_clone();
    return names;
  }

  Probes wire(const std::set<std::string>& needed) {
    const bool names_pins = std::ranges::any_of(options_.signals, [](const auto& signal) {
      return signal.first.starts_with("com") || signal.first.starts_with("seg");
    });
    resolve_ = [this](const std::string& name, std::optional<int> index) {
      return slots_of(name, index);
    };
    if (options_.clone && !names_pins) probes_.scope = find_scope(needed);
    if (probes_.scope) {
      wire_clone();
    } else {
      wire_by_name();
    }
    if (!probes_.scl || !probes_.sda) {
      file_.fail(0, fmt::format("no signal is named {0}; give --pin {0}=SIGNAL. There are {1}",
                                probes_.scl ? "sda" : "scl", capture::list_names(offered_)));
    }
    return std::move(probes_);
  }

 private:
  int slot_of(const Channel& channel) {
    probes_.channels.push_back(channel);
    return static_cast<int>(probes_.channels.size()) - 1;
  }

  [[nodiscard]] bool has(const std::string& path) const {
    const auto next = by_name_.lower_bound(path + "[");
    return by_name_.contains(path) ||
           (next != by_name_.end() && next->first.starts_with(path + "["));
  }

  [[nodiscard]] std::string path_of(const std::string& name) const {
    return lowercase(probes_.scope.value_or("") +
                     (name.starts_with("dut.") ? name.substr(4) : name));
  }

  // A port may be dumped whole, or as one signal for each bit or element.
  std::vector<int> slots_of(const std::string& name, std::optional<int> index) {
    const std::string path = path_of(name);
    std::map<std::uint64_t, const Channel*> parts;
    for (auto at = by_name_.lower_bound(path + "[");
         at != by_name_.end() && at->first.starts_with(path + "["); ++at) {
      const std::string_view digits = std::string_view(at->first).substr(path.size() + 1);
      const auto number = parse_unsigned(digits.substr(0, digits.find_first_of(":]")));
      if (number && (!index || *number == static_cast<std::uint64_t>(*index)))
        parts.emplace(*number, at->second);
    }
    std::vector<int> slots;
    if (const auto whole = by_name_.find(path); whole != by_name_.end()) {
      const Channel& channel = *whole->second;
      const int bit = (index.value_or(0) - channel.lowest) * (channel.ascends ? -1 : 1);
      if (index && bit >= 0 && bit < channel.width) return {slot_of(capture::bit_of(channel, bit))};
      if (!index) parts = {{0, &channel}};
    }
    for (const auto& [number, channel] : parts) {
      if (slots.size() + channel->width > 4096)
        throw PortExpression::Unreadable(excerpt(name) + " is too wide");
      for (int bit = 0; bit < channel->width; ++bit)
        slots.push_back(slot_of(capture::bit_of(*channel, bit)));
    }
    if (!slots.empty()) return slots;
    throw PortExpression::Unreadable(
        fmt::format("the recording has no {}{}", path, index ? fmt::format("[{}]", *index) : ""));
  }

  [[nodiscard]] bool is_in_scope(const std::string& scope) const {
    return options_.scope.empty() ||
           capture::answers_to(scope.substr(0, scope.size() - 1), options_.scope);
  }

  /// With its last dot. Empty if the recording has the pins under their own names instead.
  std::optional<std::string> find_scope(const std::set<std::string>& needed) const {
    std::map<std::string, std::vector<std::string>> lacking;
    for (const auto& named : by_name_) {
      const std::string scope = named.first.substr(0, named.first.find_last_of("./") + 1);
      if (!is_in_scope(scope) || lacking.contains(scope)) continue;
      std::ranges::copy_if(needed, std::back_inserter(lacking[scope]),
                           [&](const std::string& name) { return !has(scope + name); });
    }
    // A bench's own wires may have the names of the ports below them.
    std::vector<std::string> whole;
    for (const auto& [scope, names] : lacking) {
      if (!names.empty()) continue;
      if (!whole.empty() && !scope.starts_with(whole.back())) {
        file_.fail(0, fmt::format("both {} and {} have the clone's ports; choose with --scope",
                                  excerpt(whole.back().substr(0, whole.back().size() - 1)),
                                  excerpt(scope.substr(0, scope.size() - 1))));
      }
      whole.push_back(scope);
    }
    if (!whole.empty()) return whole.front();
    if (std::ranges::any_of(offered_, [](const Channel& channel) {
          return channel.is_voltage && pin_key(channel.name).starts_with("com");
        }))
      return std::nullopt;
    if (lacking.empty())
      file_.fail(0, options_.scope.empty()
                        ? "it has none of the clone's ports"
                        : "none of the clone's ports is in the scope " + excerpt(options_.scope));
    auto nearest = *std::ranges::min_element(lacking, {},
                                             [](const auto& scope) { return scope.second.size(); });
    if (nearest.second.size() > 8) nearest.second.resize(8);
    file_.fail(0, fmt::format("no scope has all the clone's ports; the nearest, {}, lacks {}",
                              excerpt(nearest.first.substr(0, nearest.first.size() - 1)),
                              fmt::join(nearest.second, ", ")));
  }

  PortExpression expression(const clone::Text& text, int width = 1) {
    try {
      PortExpression parsed(text.text, resolve_, probes_.level.bits);
      if (is_dry_ || parsed.width() >= width) return parsed;
      throw PortExpression::Unreadable(
          fmt::format("it has {} bits in the recording, and {} are needed", parsed.width(), width));
    } catch (const PortExpression::Unreadable& error) {
      clone_->fail(text.position, fmt::format("{}: {}", excerpt(text.text), error.what()));
    }
  }

  /// As the clone file names it, or else the role's own name.
  [[nodiscard]] clone::PortTexts texts_of(Role role) const {
    const auto found = clone_->ports.find(role);
    return found != clone_->ports.end() ? found->second
                                        : clone::PortTexts{{std::string(row_of(role).name)}};
  }

  /// The first of these roles that the design has.
  std::optional<PortExpression> port(std::initializer_list<Role> choices) {
    for (const Role role : choices) {
      if (clone_->ports.contains(role)) return expression(texts_of(role).front());
    }
    for (const Role role : choices) {
      if (!is_dry_ && has(path_of(std::string(row_of(role).name))))
        return expression(texts_of(role).front());
    }
    return std::nullopt;
  }

  std::optional<Probes::Line> line_of(std::optional<PortExpression> source) const {
    if (!source || is_dry_) return std::nullopt;
    const auto slot = source->slot(0);
    return Probes::Line{*source, {slot ? probes_.channels[*slot] : Channel{}, base_}};
  }

  std::optional<Probes::Line> named_line(const std::string& pin) {
    const std::string wanted = options_.signals.contains(pin) ? options_.signals.at(pin) : "";
    std::vector<Channel> candidates = in_scope();
    // Many signals inside a design have "sync" in their names.
    if (pin == "sync" && wanted.empty())
      std::erase_if(candidates, [](const Channel& channel) {
        return pin_key(channel.name) != "sync" && pin_key(channel.name) != "syncn";
      });
    const auto channel =
        capture::pick_by_name(candidates, pin, wanted, "--pin " + pin + "=SIGNAL", file_);
    return channel ? line_of(PortExpression(slot_of(*channel))) : std::nullopt;
  }

  void wire_clone() {
    const clone::CloneFile& file = *clone_;
    const std::array lines{std::pair{&probes_.sda, &probes_.sda_driver},
                           std::pair{&probes_.scl, &probes_.scl_driver},
                           std::pair{&probes_.sync, &probes_.sync_driver}};
    for (std::size_t at = 0; at < lines.size(); ++at) {
      const clone::BusLine& line = clone::bus_lines[at];
      const std::string name(line.name);
      const bool is_named = options_.signals.contains(name);
      if (!is_named || !is_dry_)
        *lines[at].first = is_named ? named_line(name) : line_of(port({line.input, line.inout}));
      if (auto pull = port({line.pull})) {
        *lines[at].second = Probes::Driver{*std::move(pull)};
      } else if (auto enable = port({line.enable})) {
        *lines[at].second = Probes::Driver{*std::move(enable), port({line.value})};
      }
    }
    probes_.reset_n = line_of(port({Role::Reset}));
    probes_.first_pin_slot = probes_.channels.size();
    probes_.level = file.level;
    if (file.level.kind != Kind::Code) probes_.level.bits = 1;
    if (file.level.kind != Kind::Switches)
      add_bank(texts_of(Role::Com), texts_of(Role::Seg), file.level.twelfths);
    for (const clone::Switch& one : file.switches) add_bank(one.com, one.seg, one.twelfths);
    if (file.level.kind != Kind::Volts || is_dry_) return;
    const std::vector<Probes::Bank> banks = std::exchange(probes_.banks, {});
    for (const Probes::Place& place : banks.front().places) {
      const auto slot = probes_.ports[place.port].slot(place.offset);
      if (!slot || !probes_.channels[*slot].is_voltage)
        file_.fail(0, pin_name(place.pin) + " is not a real in the recording");
      probes_.voltages.push_back({place.pin, *slot});
    }
  }

  void add_bank(const clone::PortTexts& coms, const clone::PortTexts& segs,
                const std::optional<clone::Text>& twelfths) {
    Probes::Bank bank;
    add_places(bank, coms, 0, part_.coms);
    add_places(bank, segs, max_coms, part_.segs);
    if (twelfths) bank.twelfths = expression(*twelfths);
    probes_.banks.push_back(std::move(bank));
  }

  /// From one port for all pins, from a list, or from a pattern.
  void add_places(Probes::Bank& bank, const clone::PortTexts& texts, int first, int count) {
    if (texts.empty()) return;
    const int bits = probes_.level.bits;
    const bool is_shared = texts.size() == 1 && texts[0].text.find("{n}") == std::string::npos;
    for (int pin = 0; pin < count && (texts.size() == 1 || pin < std::ssize(texts)); ++pin) {
      const clone::Text& text = texts[texts.size() == 1 ? 0 : pin];
      if (!is_shared || pin == 0) {
        probes_.ports.push_back(expression({with_pin_number(text.text, pin), text.position},
                                           is_shared ? count * bits : bits));
      }
      bank.places.push_back(
          {first + pin, static_cast<int>(probes_.ports.size()) - 1, is_shared ? pin * bits : 0});
    }
  }

  [[nodiscard]] std::vector<Channel> in_scope() const {
    std::vector<Channel> channels;
    std::ranges::copy_if(offered_, std::back_inserter(channels), [&](const Channel& channel) {
      return options_.scope.empty() ||
             ("." + lowercase(channel.name)).find("." + lowercase(options_.scope) + ".") !=
                 std::string::npos;
    });
    if (channels.empty() && !options_.scope.empty())
      file_.fail(0, "no pin is in the scope " + excerpt(options_.scope));
    return channels;
  }

  /// The signal that the user names, or else the outermost with this name.
  [[nodiscard]] std::optional<Channel> named_pin(const std::vector<Channel>& channels,
                                                 const std::string& name) const {
    const auto given = options_.signals.find(name);
    std::vector<Channel> fitting;
    for (Channel channel : channels) {
      if (given == options_.signals.end() && pin_key(channel.name) != pin_key(name)) continue;
      // A pin's level in twelfths counts as one signal.
      channel.lowest = std::exchange(channel.width, 1);
      fitting.push_back(std::move(channel));
    }
    if (fitting.empty() && given == options_.signals.end()) return std::nullopt;
    const std::string wanted =
        given != options_.signals.end() ? given->second : capture::leaf_of(fitting.front().name);
    auto found = capture::pick_by_name(fitting, name, wanted, "--pin " + name + "=SIGNAL", file_);
    if (found) found->width = std::exchange(found->lowest, 0);
    return found;
  }

  void add_levels(Probes::Bank& bank, const Channel& channel, int first, int count) {
    if (channel.width != 4 * count) {
      file_.fail(0, fmt::format("{} is neither a voltage nor a level of four bits a pin; give "
                                "--clone to say how the design presents its pins",
                                excerpt(channel.name)));
    }
    const auto bits = [&](const std::string&, std::optional<int>) {
      std::vector<int> slots(channel.width);
      for (int bit = 0; bit < channel.width; ++bit)
        slots[bit] = slot_of(capture::bit_of(channel, bit));
      return slots;
    };
    probes_.ports.emplace_back("port", bits);
    for (int pin = 0; pin < count; ++pin)
      bank.places.push_back({first + pin, static_cast<int>(probes_.ports.size()) - 1, 4 * pin});
  }

  void wire_by_name() {
    probes_.scl = named_line("scl");
    probes_.sda = named_line("sda");
    if (part_.cascadable) probes_.sync = named_line("sync");
    probes_.first_pin_slot = probes_.channels.size();
    const std::vector<Channel> channels = in_scope();
    std::vector<std::pair<int, Channel>> levels;
    pins::for_each_pin(pins::present(part_.coms, part_.segs), [&](int pin) {
      const auto channel = named_pin(channels, pin_name(pin));
      if (channel && channel->is_voltage) probes_.voltages.push_back({pin, slot_of(*channel)});
      if (channel && !channel->is_voltage) levels.emplace_back(pin, *channel);
    });
    std::set<std::string> taken;
    for (const Channel& channel : probes_.channels) {
      if (!taken.insert(channel.id).second)
        file_.fail(0, excerpt(channel.name) + " is taken for two pins");
    }
    if (!probes_.voltages.empty()) {
      if (!levels.empty())
        file_.warn(0, "left out " + excerpt(levels.front().second.name) +
                          " and any other pin that is not a voltage");
      return;
    }
    Probes::Bank bank;
    for (const auto& [pin, channel] : levels) add_levels(bank, channel, pin, 1);
    if (const auto coms = levels.empty() ? named_pin(channels, "com_o") : std::nullopt)
      add_levels(bank, *coms, 0, part_.coms);
    if (const auto segs = levels.empty() ? named_pin(channels, "seg_o") : std::nullopt)
      add_levels(bank, *segs, max_coms, part_.segs);
    probes_.banks.push_back(std::move(bank));
  }

  const CheckOptions& options_;
  const Part& part_;
  const clone::CloneFile* clone_;
  const capture::Recording& file_;
  const capture::TimeBase& base_;
  const std::vector<Channel>& offered_;
  std::map<std::string, const Channel*> by_name_;
  PortExpression::Resolver resolve_;
  Probes probes_;
  bool is_dry_ = false;
};

std::set<std::string> needed_names(const CheckOptions& options, const capture::Recording& file) {
  if (!options.clone) return {};
  return Wirer(options, file, {}, {}).needed_names();
}

}  // namespace

ProbeFinder::ProbeFinder(const CheckOptions& options, const capture::Recording& file)
    : options_(options), file_(file) {
  const Part& part = *options.part;
  names_ = {"scl", "sda"};
  if (part.cascadable) names_.insert("sync");
  pins::for_each_pin(pins::present(part.coms, part.segs),
                     [&](int pin) { names_.insert(pin_name(pin)); });
  for (const auto& [pin, signal] : options.signals) {
    if (names_.contains(pin)) continue;
    throw InputError(fmt::format(
        "--pin: {} has no pin {}; there are scl, sda, {}com0 to com{} and seg0 to seg{}", part.name,
        excerpt(pin), part.cascadable ? "sync, " : "", part.coms - 1, part.segs - 1));
  }
  names_.insert("syncn");
  for (const clone::RoleRow& role : clone::roles) names_.insert(pin_key(role.name));
  for (const std::string& name : needed_names(options, file)) names_.insert(pin_key(name));
}

bool ProbeFinder::may_want(const Channel& channel) const {
  return names_.contains(pin_key(channel.name)) ||
         names_.contains(pin_key(without_index(channel.name))) ||
         capture::may_be_picked(channel, {}) ||
         std::ranges::any_of(options_.signals, [&](const auto& signal) {
           return capture::may_answer_to(channel, signal.second);
         });
}

Probes ProbeFinder::find(const std::vector<Channel>& offered, const capture::TimeBase& base) const {
  return Wirer(options_, file_, base, offered).wire(needed_names(options_, file_));
}

}  // namespace bl55::recording
