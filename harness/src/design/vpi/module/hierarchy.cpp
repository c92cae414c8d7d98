#include "design/vpi/module/hierarchy.hpp"

#include <algorithm>

namespace bl55::vpi {
namespace {

constexpr int most_words = 512;

using Path = std::vector<std::string>;

/// Calls `visit` for each scope in the design, and enters those for which it returns true.
void walk(vpiHandle scope, Path& path, const std::function<bool(vpiHandle, const Path&)>& visit) {
  if (!visit(scope, path)) return;
  for (vpiHandle inner : objects_in(scope, vpiInternalScope)) {
    const int type = vpi_get(vpiType, inner);
    if (type == vpiFunction || type == vpiTask) continue;
    path.push_back(name_of(inner));
    walk(inner, path, visit);
    path.pop_back();
  }
}

void walk_design(const std::function<bool(vpiHandle, const Path&)>& visit) {
  Path path{"dut"};
  walk(require_object("bl55_top.dut"), path, visit);
}

std::string joined(const Path& path, char separator) {
  std::string text;
  for (const std::string& name : path) text += (text.empty() ? "" : std::string{separator}) + name;
  return text;
}

bool is_cell(vpiHandle scope, Language language) {
  return language == Language::Verilog && vpi_get(vpiType, scope) == vpiModule &&
         vpi_get(vpiCellInstance, scope) == 1;
}

/// A scope's registers, and the words of its small memories.
std::vector<vpiHandle> registers_in(vpiHandle scope) {
  std::vector<vpiHandle> registers = objects_in(scope, vpiReg);
  for (vpiHandle memory : objects_in(scope, vpiMemory)) {
    if (vpi_get(vpiType, memory) != vpiMemory || vpi_get(vpiSize, memory) > most_words) continue;
    for (vpiHandle word : objects_in(memory, vpiMemoryWord)) registers.push_back(word);
  }
  return registers;
}

std::string range_of(vpiHandle object, int size) {
  std::string text;
  for (const auto& [side, otherwise] : {std::pair{vpiLeftRange, size - 1}, {vpiRightRange, 0}}) {
    s_vpi_value value{.format = vpiIntVal, .value = {.integer = otherwise}};
    if (vpiHandle bound = object == nullptr ? nullptr : vpi_handle(side, object))
      vpi_get_value(bound, &value);
    text += " " + std::to_string(value.value.integer);
  }
  return text;
}

std::string describe_port(vpiHandle port, vpiHandle scope) {
  const std::string name = name_of(port);
  vpiHandle signal = find_object(name, scope);
  const auto is = [&](int type) { return signal != nullptr && vpi_get(vpiType, signal) == type; };
  int width = vpi_get(vpiSize, port);
  std::string array;
  if (is(vpiMemory) || is(vpiNetArray) || is(vpiRegArray)) {
    array = range_of(signal, 1);
    width /= vpi_get(vpiSize, signal);
    signal = vpi_handle_by_index(signal, std::stoi(array));
  }
  const bool is_real = is(vpiRealVar);
  const int direction = vpi_get(vpiDirection, port);
  return name +
         (direction == vpiInput    ? " 0"
          : direction == vpiOutput ? " 1"
                                   : " 2") +
         (is_real ? " 1 0" : " 0 " + std::to_string(width)) +
         range_of(is(vpiNet) || is(vpiReg) ? signal : nullptr, width) + array + "\n";
}

}  // namespace

std::string list_roots() {
  std::string text;
  for (vpiHandle root : objects_in(nullptr, vpiModule)) {
    if (vpi_get(vpiType, root) != vpiModule || is_cell(root, Language::Verilog)) continue;
    if (!objects_in(root, vpiPort).empty()) text += name_of(root) + "\n";
  }
  return text;
}

std::string list_ports() {
  vpiHandle design = require_object("bl55_top.dut");
  std::string text;
  for (vpiHandle port : objects_in(design, vpiPort)) text += describe_port(port, design);
  return text;
}

std::string list_signals() {
  std::string text;
  for (vpiHandle net : objects_in(objects_in(nullptr, vpiModule).at(0), vpiNet)) {
    const int width = vpi_get(vpiSize, net);
    text += name_of(net) + " 0 0 " + std::to_string(width) + range_of(nullptr, width) + "\n";
  }
  return text;
}

std::string unknown_flip_flops(Language language) {
  std::string text;
  const auto note = [&](vpiHandle signal, const std::string& name) {
    const auto count = std::ranges::count(read_bits(signal), 'x');
    if (count > 0) text += std::to_string(count) + " " + name + "\n";
  };
  walk_design([&](vpiHandle scope, const Path& path) {
    // A library cell keeps its state in a UDP, which the VPI need not show.
    if (is_cell(scope, language)) {
      if (vpiHandle output = find_object("Q", scope)) note(output, joined(path, '.'));
      return false;
    }
    for (vpiHandle signal :
         language == Language::Vhdl ? objects_in(scope, vpiNet) : registers_in(scope)) {
      note(signal, joined(path, '.') + "." + name_of(signal));
    }
    return true;
  });
  return text;
}

ChangeLog::ChangeLog(Language language, std::function<std::int64_t()> time)
    : time_(std::move(time)) {
  walk_design([&](vpiHandle scope, const Path& path) {
    if (is_cell(scope, language)) return false;
    for (const auto& signals : {objects_in(scope, vpiNet), registers_in(scope)}) {
      for (vpiHandle signal : signals) {
        const int width = vpi_get(vpiSize, signal);
        if (width <= 0) continue;
        signals_ += std::to_string(width) + " " + joined(path, ' ') + " " + name_of(signal) + "\n";
        actions_.emplace_back([this, number = actions_.size(), signal] { note(number, signal); });
        actions_.back()();
        on_change(signal, actions_.back());
      }
    }
    return true;
  });
}

void ChangeLog::note(size_t number, vpiHandle signal) {
  const std::int64_t time = time_();
  if (std::exchange(noted_at_, time) != time || text_.empty())
    text_.append("#").append(std::to_string(time)).append("\n");
  const Bits bits = read_bits(signal);
  text_.append(std::to_string(number)).append(" ").append(bits.rbegin(), bits.rend()).append("\n");
}

}  // namespace bl55::vpi
