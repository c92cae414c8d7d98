#pragma once

#include <map>
#include <set>

#include "base/yaml/node.hpp"
#include "design/clone/clone_file.hpp"

namespace bl55::test {

/// The Verilog of an example clone, whose top module gains the input `BUG`, tied to `$variant`.
/// Bugs are only ever inserted, so that several can share or nest expressions.
class SeededSources {
 public:
  /// `example` is a folder of examples/, or the stem of a file in examples/clones.
  explicit SeededSources(const std::string& example);

  /// `change` is a row of bugs.yaml, from the expression on. `chosen` begins with a signal of the
  /// top module.
  void seed(std::span<const yaml::Node> change, const std::string& chosen);
  /// Adds Verilog to the end of the top module.
  void declare(const std::string& text);
  /// Writes the clone file, with `more` at its end, and the sources beside it. Returns `path`.
  std::filesystem::path write(const std::filesystem::path& path, std::string_view more) const;

 private:
  struct Source {
    std::string text;
    std::multimap<std::pair<size_t, size_t>, std::string> insertions{};
    std::set<std::string> declared{};

    void add(size_t at, size_t length, std::string added);
    void declare(const std::string& added);
  };

  [[nodiscard]] size_t find_top(const std::string& text) const;

  clone::CloneFile file_;
  std::map<std::string, Source> sources_;
};

}  // namespace bl55::test
