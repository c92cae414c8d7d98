#pragma once

#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bl55/model/part.hpp"
#include "bl55/model/rule.hpp"
#include "bl55/support/error.hpp"

namespace bl55::yaml {

inline constexpr std::int64_t max_file_size = 64 << 20;
/// Keys, scalars, lists and maps, with aliases expanded.
inline constexpr std::int64_t max_values = 4'000'000;

struct Entry;

/// A YAML value that knows its place, so that every complaint names file, line and column.
/// Each accessor throws InputError if the value is of another kind or out of range.
class Node {
 public:
  enum class Kind : std::uint8_t { Null, Scalar, List, Map };

  [[nodiscard]] Kind kind() const;
  [[nodiscard]] Position position() const;
  [[noreturn]] void fail(const std::string& cause) const;

  [[nodiscard]] const std::string& text() const;
  /// Decimal, 0x or 0b; true and false count as 1 and 0.
  [[nodiscard]] std::int64_t integer(std::int64_t lowest, std::int64_t highest) const;
  [[nodiscard]] Time time() const;
  [[nodiscard]] Frequency frequency() const;
  [[nodiscard]] const Part& part() const;
  [[nodiscard]] Rule rule() const;
  /// The index of this word among `words`, in any letter case.
  [[nodiscard]] size_t choice(std::initializer_list<std::string_view> words) const;

  [[nodiscard]] std::span<const Node> items() const;
  /// In the file's order. No two keys are the same.
  [[nodiscard]] std::span<const Entry> entries() const;
  /// Fails on any other key, suggesting the nearest, and on keys that differ only in letter case.
  void allow_only(std::initializer_list<std::string_view> keys) const;
  /// The value under a lower-case key written in any letter case, or null.
  [[nodiscard]] const Node* find(std::string_view key) const;
  [[nodiscard]] const Node& require(std::string_view key) const;

  struct Data;
  explicit Node(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

 private:
  std::shared_ptr<const Data> data_;
};

struct Entry {
  Node key;
  Node value;
};

/// One document, in any encoding that decode_text reads, within the limits on size, nesting and
/// alias expansion. Throws InputError.
[[nodiscard]] Node load(const std::filesystem::path& path);
[[nodiscard]] Node parse(std::string_view bytes, const std::string& file);

/// A double-quoted scalar that every YAML reader takes for this text.
[[nodiscard]] std::string quoted(std::string_view text);

}  // namespace bl55::yaml
