#pragma once

#include <variant>

#include "base/yaml/node.hpp"

namespace bl55::yaml {

struct Node::Data {
  /// In the order of Node::Kind.
  using Value = std::variant<std::monostate, std::string, std::vector<Node>, std::vector<Entry>>;

  std::shared_ptr<const std::string> file;
  Position position;
  Value value;
};

}  // namespace bl55::yaml
