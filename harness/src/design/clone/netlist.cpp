#include "design/clone/netlist.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>

#include "bl55/support/error.hpp"
#include "design/clone/diagnostics.hpp"

namespace bl55::clone {
namespace {

using Element = pugi::xml_node;
using Index = std::map<std::string, Element, std::less<>>;

std::string attribute(Element element, const char* name) { return element.attribute(name).value(); }
bool is(Element element, std::string_view kind) { return element.name() == kind; }

Index index_of(Element parent, const char* key) {
  Index index;
  for (const Element child : parent) index[attribute(child, key)] = child;
  return index;
}

Element look_up(const Index& index, std::string_view key) {
  const auto found = index.find(key);
  return found == index.end() ? Element() : found->second;
}

/// An integer is written as 32'sh1f, and a real as it is.
std::optional<double> number_of(Element constant) {
  const std::string text = attribute(constant, "name");
  if (!is(constant, "const") || text.starts_with('"')) return std::nullopt;
  if (text.find('\'') == std::string::npos) return std::strtod(text.c_str(), nullptr);
  return static_cast<double>(std::strtoull(text.c_str() + (text.rfind('h') + 1), nullptr, 16));
}

Range range_of(Element array) {
  const auto bound = [](Element constant) {
    const double bits = std::clamp(number_of(constant).value_or(0), 0.0, 4'294'967'295.0);
    return static_cast<int>(static_cast<std::uint32_t>(bits));
  };
  return {bound(array.child("range").first_child()), bound(array.child("range").last_child())};
}

std::set<std::string> names_in(Element element, const char* path) {
  std::set<std::string> names;
  for (const pugi::xpath_node found : element.select_nodes(path)) {
    names.insert(attribute(found.node(), "name"));
  }
  return names;
}

/// Whether some variable in this logic is worked out from itself.
bool feeds_itself(Element logic) {
  // An assignment's children are its value, its target, and then any delay.
  const std::string assignments =
      "descendant-or-self::*[self::assign or self::assigndly or self::contassign]";
  const auto read = names_in(logic, (assignments + "/*[1]/descendant-or-self::varref").c_str());
  const auto written = names_in(logic, (assignments + "/*[2]/descendant-or-self::varref").c_str());
  return std::ranges::any_of(written, [&](const auto& name) { return read.contains(name); });
}

/// Whether a delay sets the pace of something that runs by itself. `q <= #1 d` does not.
bool runs_freely(Element delay) {
  for (Element outer = delay.parent(); outer; outer = outer.parent()) {
    if (is(outer, "contassign")) return feeds_itself(outer);
    if (is(outer, "while") && outer.select_node("ancestor::initial")) return true;
    if (!is(outer, "always")) continue;
    if (outer.select_node("sentree/senitem[@edgeType != 'CHANGED']")) return false;
    return feeds_itself(outer) ||
           (!outer.child("sentree") && outer.select_nodes(".//delay[not(../self::assign or "
                                                          "../self::assigndly)]")
                                               .size() > 1);
  }
  return false;
}

class Netlist {
 public:
  explicit Netlist(Element root)
      : files_(index_of(root.child("files"), "id")),
        modules_(index_of(root.child("netlist"), "name")),
        types_(index_of(root.child("netlist").child("typetable"), "id")) {}

  [[nodiscard]] TopModule describe(Element module) const {
    TopModule top{.name = attribute(module, "name")};
    for (const Element variable : module.children("var")) {
      if (variable.attribute("dir")) top.ports.push_back(port(variable));
      if (variable.attribute("param")) {
        top.parameters.push_back({attribute(variable, "name"), number_of(variable.first_child())});
      }
    }
    std::set<Element> seen;
    survey(module, top, seen);
    return top;
  }

 private:
  /// Its `loc` is the file's id, the line, and more.
  [[nodiscard]] std::string place_of(Element element) const {
    const std::string loc = attribute(element, "loc");
    const size_t comma = loc.find(',');
    return fmt::format("{}:{}",
                       with_spaces(attribute(look_up(files_, loc.substr(0, comma)), "filename")),
                       std::atoi(loc.c_str() + (comma + 1)));
  }

  void survey(Element module, TopModule& top, std::set<Element>& seen) const {
    Timing& timing = top.timing;
    for (const pugi::xpath_node found : module.select_nodes(
             ".//*[self::instance or self::delay or self::eventcontrol or self::wait]")) {
      const Element element = found.node();
      if (is(element, "instance")) {
        const Element inner = look_up(modules_, attribute(element, "defName"));
        if (!seen.insert(inner).second) continue;
        note_cell(inner, place_of(element), top);
        survey(inner, top, seen);
        continue;
      }
      timing.delaying_modules.insert(attribute(module, "origName"));
      if (timing.first_delay.empty()) timing.first_delay = place_of(element);
      if (timing.needs_delays.empty() && (!is(element, "delay") || runs_freely(element))) {
        timing.needs_delays = place_of(element);
      }
    }
  }

  static void note_cell(Element module, const std::string& place, TopModule& top) {
    Cell cell{attribute(module, "origName"), place};
    if (const Element rate = module.find_child_by_attribute("var", "name", "bl55_hertz")) {
      cell.hertz = number_of(rate.first_child()).value_or(0);
      top.oscillators.push_back(cell);
    } else if (module.find_child_by_attribute("var", "dir", "output") &&
               !module.select_node("*[not(self::var)]")) {
      top.empty_cells.push_back(cell);
    }
  }

  [[nodiscard]] Element type_of(Element element, const char* key) const {
    Element type = look_up(types_, attribute(element, key));
    while (is(type, "refdtype") || is(type, "enumdtype")) {
      type = look_up(types_, attribute(type, "sub_dtype_id"));
    }
    return type;
  }

  [[nodiscard]] Port port(Element variable) const {
    const std::string direction = attribute(variable, "dir");
    Port port{.name = attribute(variable, "name"),
              .direction = direction == "input"    ? Direction::Input
                           : direction == "output" ? Direction::Output
                                                   : Direction::Inout};
    Element type = type_of(variable, "dtype_id");
    if (is(type, "unpackarraydtype")) {
      port.array = range_of(type);
      type = type_of(type, "sub_dtype_id");
    }
    port.width = width(type);
    port.is_real = is(type, "basicdtype") && attribute(type, "name") == "real";
    for (; is(type, "packarraydtype"); type = type_of(type, "sub_dtype_id")) {
      port.packed.push_back(range_of(type));
    }
    if (type.attribute("left")) {
      port.packed.push_back({type.attribute("left").as_int(), type.attribute("right").as_int()});
    } else if (width(type) > 1 || (port.width == 1 && port.packed.empty())) {
      port.packed.push_back({width(type) - 1, 0});
    }
    return port;
  }

  [[nodiscard]] int width(Element type) const {
    if (!type || is(type, "unpackarraydtype")) return 0;
    if (is(type, "basicdtype")) {
      if (attribute(type, "name") == "real" || attribute(type, "name") == "string") return 0;
      return Range{type.attribute("left").as_int(), type.attribute("right").as_int()}.size();
    }
    if (is(type, "structdtype") || is(type, "uniondtype")) {
      int bits = 0;
      for (const Element member : type) bits = width(member) + (is(type, "structdtype") ? bits : 0);
      return bits;
    }
    const int element = width(type_of(type, "sub_dtype_id"));
    return is(type, "packarraydtype") ? element * range_of(type).size() : element;
  }

  Index files_;
  Index modules_;
  Index types_;
};

}  // namespace

std::vector<TopModule> read_top_modules(std::string_view xml) {
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
      document.load_buffer(xml.data(), xml.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    throw InputError(fmt::format("cannot read Verilator's XML: {}", parsed.description()));
  }
  const Element root = document.child("verilator_xml");
  std::set<std::string> roots;
  for (const Element cells : root.children("cells")) {
    for (const Element cell : cells) roots.insert(attribute(cell, "submodname"));
  }
  const Netlist netlist(root);
  std::vector<TopModule> tops;
  for (const Element module : root.child("netlist").children("module")) {
    const bool is_our_model = module.find_child_by_attribute("var", "name", "bl55_hertz");
    if (is_our_model) continue;
    if (module.attribute("topModule") || roots.contains(attribute(module, "name"))) {
      tops.push_back(netlist.describe(module));
    }
  }
  return tops;
}

}  // namespace bl55::clone
