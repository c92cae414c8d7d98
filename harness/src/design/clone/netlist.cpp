#include "design/clone/netlist.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace bl55::clone {
namespace {

/// Verilator's XML has no text between tags, and escapes every < > and " in attributes.
struct Element {
  std::string_view tag;
  std::vector<Element> children;

  [[nodiscard]] std::string_view name() const { return tag.substr(0, tag.find(' ')); }

  [[nodiscard]] std::string operator[](std::string_view attribute) const {
    const std::string opening = std::string(" ").append(attribute).append("=\"");
    const size_t found = tag.find(opening);
    if (found == std::string_view::npos) return {};
    const std::string_view rest = tag.substr(found + opening.size());
    return std::string(rest.substr(0, rest.find('"')));
  }
};

/// Reads elements up to their parent's end. Logic, which nests without limit, is passed over.
std::vector<Element> read_elements(std::string_view& xml, int depth) {
  constexpr int deepest = 6;
  std::vector<Element> elements;
  for (int skipped = 0; xml.find('>') != std::string_view::npos;) {
    const size_t open = xml.find('<') + 1;
    const size_t close = xml.find('>');
    const std::string_view tag = xml.substr(open, close - open);
    xml.remove_prefix(close + 1);
    if (tag.starts_with('?') || tag.starts_with('!')) continue;
    if (tag.starts_with('/')) {
      if (skipped-- == 0) break;
    } else if (depth == deepest) {
      skipped += tag.ends_with('/') ? 0 : 1;
    } else {
      elements.push_back({tag});
      if (!tag.ends_with('/')) elements.back().children = read_elements(xml, depth + 1);
    }
  }
  return elements;
}

const std::vector<Element>& children_of(const std::vector<Element>& elements,
                                        std::string_view name) {
  static const std::vector<Element> none;
  const auto found = std::ranges::find(elements, name, &Element::name);
  return found == elements.end() ? none : found->children;
}

struct Range {
  int left = 0;
  int right = 0;

  [[nodiscard]] int size() const { return std::abs(left - right) + 1; }
};

/// Each bound is written as 32'sh1f.
Range range_of(const Element& array) {
  const std::vector<Element>& bounds = children_of(array.children, "range");
  if (bounds.size() != 2) return {};
  const auto value = [](const Element& constant) {
    const std::string text = constant["name"];
    return static_cast<int>(std::strtoll(text.c_str() + (text.rfind('h') + 1), nullptr, 16));
  };
  return {value(bounds[0]), value(bounds[1])};
}

class Types {
 public:
  explicit Types(const std::vector<Element>& table) {
    for (const Element& type : table) by_id_[type["id"]] = &type;
  }

  [[nodiscard]] Port port(const Element& variable) const {
    const std::string direction = variable["dir"];
    Port port{.name = variable["name"],
              .direction = direction == "input"    ? Direction::Input
                           : direction == "output" ? Direction::Output
                                                   : Direction::Inout};
    const Element* type = find(variable["dtype_id"]);
    if (type != nullptr && type->name() == "unpackarraydtype") {
      const Range range = range_of(*type);
      port.elements = range.size();
      port.left_index = range.left;
      port.right_index = range.right;
      type = find((*type)["sub_dtype_id"]);
    }
    port.width = width(type);
    return port;
  }

 private:
  [[nodiscard]] const Element* find(const std::string& id) const {
    const auto found = by_id_.find(id);
    return found == by_id_.end() ? nullptr : found->second;
  }

  [[nodiscard]] int width(const Element* type) const {
    if (type == nullptr || type->name() == "unpackarraydtype") return 0;
    const Element& it = *type;
    if (it.name() == "basicdtype") {
      if (it["name"] == "real" || it["name"] == "string") return 0;
      if (it["left"].empty()) return 1;
      return Range{std::stoi(it["left"]), std::stoi(it["right"])}.size();
    }
    if (it.name() == "structdtype" || it.name() == "uniondtype") {
      int bits = 0;
      for (const Element& member : it.children) {
        bits = it.name() == "structdtype" ? bits + width(&member) : width(&member);
      }
      return bits;
    }
    const int element = width(find(it["sub_dtype_id"]));
    return it.name() == "packarraydtype" ? element * range_of(it).size() : element;
  }

  std::map<std::string, const Element*> by_id_;
};

}  // namespace

std::vector<TopModule> read_top_modules(std::string_view xml) {
  const std::vector<Element> document = read_elements(xml, 0);
  const std::vector<Element>& sections = children_of(document, "verilator_xml");
  const std::vector<Element>& netlist = children_of(sections, "netlist");
  const Types types(children_of(netlist, "typetable"));
  std::set<std::string> roots;
  for (const Element& section : sections) {
    if (section.name() != "cells") continue;
    for (const Element& cell : section.children) roots.insert(cell["submodname"]);
  }

  std::vector<TopModule> tops;
  for (const Element& module : netlist) {
    if (module.name() != "module") continue;
    if (module["topModule"].empty() && !roots.contains(module["name"])) continue;
    TopModule& top = tops.emplace_back(TopModule{.name = module["name"]});
    for (const Element& variable : module.children) {
      if (variable.name() != "var") continue;
      if (!variable["dir"].empty()) top.ports.push_back(types.port(variable));
      if (!variable["param"].empty()) top.parameters.push_back(variable["name"]);
    }
  }
  return tops;
}

}  // namespace bl55::clone
