// A node is packed as its kind, line, column and size, and then its text or its children.
#include "base/yaml/packed_list.hpp"

#include "base/yaml/data.hpp"

namespace bl55::yaml {
namespace {

constexpr size_t block_size = 1 << 16;

// Seven bits a byte, the lowest first. The top bit says that more follow.
void put_number(std::string& bytes, size_t number) {
  for (; number >= 0x80; number >>= 7) bytes += static_cast<char>(number | 0x80);
  bytes += static_cast<char>(number);
}

int take_number(std::string_view& bytes) {
  int number = 0;
  for (int shift = 0;; shift += 7) {
    const char byte = bytes.front();
    bytes.remove_prefix(1);
    number |= (byte & 0x7F) << shift;
    if ((byte & 0x80) == 0) return number;
  }
}

void pack(std::string& bytes, const Node& node) {
  put_number(bytes, static_cast<size_t>(node.kind()));
  put_number(bytes, node.position().line);
  put_number(bytes, node.position().column);
  switch (node.kind()) {
    case Node::Kind::Null: return put_number(bytes, 0);
    case Node::Kind::Scalar:
      put_number(bytes, node.text().size());
      bytes += node.text();
      return;
    case Node::Kind::List:
      put_number(bytes, node.items().size());
      for (const Node& item : node.items()) pack(bytes, item);
      return;
    case Node::Kind::Map:
      put_number(bytes, node.entries().size());
      for (const Entry& entry : node.entries()) {
        pack(bytes, entry.key);
        pack(bytes, entry.value);
      }
  }
}

}  // namespace

void PackedList::add(const Node& item) {
  std::string bytes;
  pack(bytes, item);
  if (blocks_.empty() || blocks_.back().size() + bytes.size() > block_size) {
    if (!blocks_.empty()) blocks_.back().shrink_to_fit();
    blocks_.emplace_back().reserve(block_size);
  }
  blocks_.back() += bytes;
  ++size_;
}

void PackedList::for_each(const std::function<void(const Node&)>& visit) const {
  for (std::string_view bytes : blocks_) {
    while (!bytes.empty()) visit(unpack(bytes));
  }
}

Node PackedList::unpack(std::string_view& bytes) const {
  const auto kind = static_cast<Node::Kind>(take_number(bytes));
  Node::Data data{file_, {take_number(bytes), take_number(bytes)}};
  const int size = take_number(bytes);
  if (kind == Node::Kind::Scalar) {
    data.value.emplace<std::string>(bytes.substr(0, size));
    bytes.remove_prefix(size);
  } else if (kind == Node::Kind::List) {
    auto& items = data.value.emplace<std::vector<Node>>();
    while (std::ssize(items) < size) items.push_back(unpack(bytes));
  } else if (kind == Node::Kind::Map) {
    auto& entries = data.value.emplace<std::vector<Entry>>();
    while (std::ssize(entries) < size) entries.push_back({unpack(bytes), unpack(bytes)});
  }
  return Node(std::make_shared<const Node::Data>(std::move(data)));
}

}  // namespace bl55::yaml
