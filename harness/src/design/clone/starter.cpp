#include "design/clone/starter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/support/files.hpp"
#include "design/clone/design.hpp"
#include "design/clone/file_list.hpp"
#include "design/clone/wiring.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

CloneFile describe_sources(const StarterRequest& request) {
  if (request.sources.empty() && request.file_lists.empty()) {
    throw InputError("name the design's sources, or a list of them with -f");
  }
  CloneFile file{
      .traits = {.file = request.sources.empty() ? request.file_lists[0] : request.sources[0]},
      .folder = fs::current_path(),
      .top = {request.top}};
  for (const fs::path& source : request.sources) {
    if (fs::is_directory(source)) throw InputError(source, {}, "this is a folder; name its files");
    if (!fs::is_regular_file(source)) throw InputError(source, {}, "there is no such file");
    file.sources.push_back({source});
  }
  for (const fs::path& folder : request.include_dirs) {
    if (!fs::is_directory(folder)) throw InputError(folder, {}, "there is no such folder");
    file.include_dirs.push_back({folder});
  }
  for (const std::string& define : request.defines) {
    const size_t equals = define.find('=');
    file.defines.push_back(
        {{define.substr(0, equals)}, {equals == define.npos ? "1" : define.substr(equals + 1)}});
    if (!is_identifier(file.defines.back().name.text)) {
      throw InputError(fmt::format("'{}' is neither NAME nor NAME=VALUE", define));
    }
  }
  return file;
}

std::vector<TopModule> read_tops(CloneFile& file, const StarterRequest& request) {
  try {
    const TemporaryDirectory work;
    return Design(file, work.path()).top_modules();
  } catch (const InputError&) {
    std::vector<TopModule> tops;
    if (request.other_simulator) tops = request.other_simulator(file);
    if (tops.empty()) throw;
    return tops;
  }
}

/// The one that looks most like an LCD driver.
TopModule choose_top(const std::vector<TopModule>& tops) {
  const auto score = [](const TopModule& top) {
    const auto fits = [&](const Part& part) { return guess_pins(top, part).has_value(); };
    return guess_roles(top).size() + (std::ranges::any_of(parts(), fits) ? roles.size() : 0);
  };
  const TopModule& best = *std::ranges::max_element(tops, {}, score);
  std::vector<std::string> equals;
  for (const TopModule& top : tops) {
    if (score(top) == score(best)) equals.push_back(top.name);
  }
  if (equals.size() == 1) return best;
  throw InputError(fmt::format("say with --top which is the top: {}", fmt::join(equals, ", ")));
}

/// The part in the top's name, or else all that fit its pins.
std::vector<const Part*> choose_parts(const TopModule& top) {
  std::vector<const Part*> fitting;
  std::vector<std::string_view> names;
  for (const Part& part : parts()) {
    if (top.name.find(part.name.substr(2, 5)) != std::string::npos) return {&part};
    if (guess_pins(top, part)) fitting.push_back(&part);
    names.push_back(part.name);
  }
  if (!fitting.empty()) return fitting;
  throw InputError(
      fmt::format("say with --chip which part {} is: {}", top.name, fmt::join(names, ", ")));
}

/// What the lists name comes first, as in a clone file.
CloneFile with_lists(CloneFile file, const std::vector<fs::path>& lists) {
  const std::vector<Text> sources = std::exchange(file.sources, {});
  for (const fs::path& list : lists) add_file_list({list}, file);
  file.sources.insert(file.sources.end(), sources.begin(), sources.end());
  if (file.sources.empty()) throw InputError(lists[0], {}, "this names no source");
  return file;
}

/// A list's paths count from the working folder. From a clone file they are found only if that is
/// the clone file's folder or the list's.
bool lists_can_stay(const StarterRequest& request) {
  const auto is_here = [](const fs::path& folder) {
    return fs::weakly_canonical(folder) == fs::current_path();
  };
  return is_here(request.folder) || std::ranges::all_of(request.file_lists, [&](const auto& list) {
           return is_here(fs::absolute(list).parent_path());
         });
}

std::vector<Role> missing_from(const Draft& draft) {
  using enum Role;
  EnumSet<Role> found;
  for (const auto& port : draft.ports) found.insert(port.first);
  if (draft.pins) found |= {Com, Seg};
  std::vector<Role> missing = missing_roles(found);
  if (!found.contains(Clock) && !found.contains(Oscillator) && draft.top.oscillators.empty() &&
      draft.top.timing.needs_delays.empty()) {
    missing.insert(missing.begin(), Clock);
  }
  return missing;
}

void account_for_ports(Draft& draft) {
  const Part& part = draft.part();
  for (const Role role : missing_from(draft)) {
    const RoleRow& row = row_of(role);
    if (role == Role::Seg) continue;
    draft.to_do.push_back(
        role == Role::Com
            ? fmt::format("name the ports of the {} COM and {} SEG pins of {}, and their `level`",
                          part.coms, part.segs, part.name)
            : fmt::format("name the port, or the bit of one, for {} ({})", row.name, row.meaning));
  }
  for (const Port& port : draft.top.ports) {
    if (draft.names(port)) continue;
    if (port.direction == Direction::Input) {
      draft.ties.push_back({port, rests_high(port) ? "1" : "0"});
    } else if (looks_like_bus_output(port, part)) {
      draft.to_do.push_back(
          fmt::format("the {} {} looks like a bus line; if it is one, name it under `ports`",
                      name_of(port.direction), port.name));
    }
  }
  for (const Cell& cell : draft.top.empty_cells) {
    draft.to_do.push_back(
        fmt::format("{}: {} has no logic; list a model of it, or name a `top` that lacks it",
                    cell.place, cell.module));
  }
}

}  // namespace

Draft draft_from_names(const StarterRequest& request) {
  Draft draft{.sources = describe_sources(request)};
  CloneFile all = with_lists(draft.sources, request.file_lists);
  draft.top = choose_top(read_tops(all, request));
  draft.sources.traits.simulator = all.traits.simulator;
  if (lists_can_stay(request)) {
    draft.file_lists = request.file_lists;
  } else {
    all.sources.insert(all.sources.end(), all.library_files.begin(), all.library_files.end());
    draft.sources = all;
  }
  draft.parts = request.part != nullptr ? std::vector{request.part} : choose_parts(draft.top);
  draft.ports = guess_roles(draft.top);
  draft.pins = guess_pins(draft.top, draft.part());
  if (draft.ports.contains(Role::Clock)) {
    draft.clock = guess_clock(draft.top, draft.ports.at(Role::Clock).port);
  }
  account_for_ports(draft);
  return draft;
}

bool can_run(const Draft& draft) { return missing_from(draft).empty(); }

}  // namespace bl55::clone
