#pragma once

#include <functional>

#include "base/yaml/node.hpp"

namespace bl55::yaml {

/// The items of a long list, in about as many bytes as their text. As nodes they would take ten
/// times that, so they become nodes again only one at a time.
class PackedList {
 public:
  explicit PackedList(std::shared_ptr<const std::string> file) : file_(std::move(file)) {}

  void add(const Node& item);
  void for_each(const std::function<void(const Node&)>& visit) const;
  [[nodiscard]] size_t size() const { return size_; }

 private:
  [[nodiscard]] Node unpack(std::string_view& bytes) const;

  std::shared_ptr<const std::string> file_;
  std::vector<std::string> blocks_;  ///< Of whole items. One string would be copied as it grew.
  size_t size_ = 0;
};

/// A document in which one long list is kept apart.
struct SplitDocument {
  Node root;                               ///< With that list empty.
  std::shared_ptr<const PackedList> list;  ///< Null if `root` is whole.
};

/// As `load`, but from a file of over 1 MiB it takes out the list under this key of the root.
[[nodiscard]] SplitDocument load_split(const std::filesystem::path& path, std::string_view key);

}  // namespace bl55::yaml
