// The harness's wings may include only those before them, and no folders may form a loop.
#include <gmock/gmock.h>

#include <map>
#include <set>
#include <sstream>

#include "bl55/support/installation.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

namespace fs = std::filesystem;

/// By the name that includes each file, what that file includes.
using Includes = std::map<std::string, std::vector<std::string>>;

Includes read_includes() {
  Includes includes;
  for (const fs::path& root : {source_path("harness/include"), source_path("harness/src")}) {
    for (const fs::path& path : fs::recursive_directory_iterator(root)) {
      if (path.extension() != ".hpp" && path.extension() != ".cpp") continue;
      std::vector<std::string>& names = includes[path.lexically_relative(root)];
      std::istringstream lines(read_file(path));
      for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("#include \"")) names.push_back(line.substr(10, line.rfind('"') - 10));
      }
    }
  }
  return includes;
}

/// The wings in their order, and the public headers of each.
std::map<std::string, int> read_ranks() {
  std::map<std::string, int> ranks;
  std::istringstream lines(read_file(installation_root() / "generated/wings.txt"));
  int rank = 0;
  for (std::string line; std::getline(lines, line); ++rank) {
    std::istringstream words(line);
    std::string word;
    words >> word;
    ranks[word] = rank;
    while (words >> word) ranks["bl55/" + word] = rank;
  }
  return ranks;
}

bool is_public(const std::string& name) { return name.starts_with("bl55/"); }

bool leads_to(const std::map<std::string, std::set<std::string>>& uses, const std::string& from,
              const std::string& to, std::set<std::string>& seen) {
  if (!uses.contains(from) || !seen.insert(from).second) return false;
  return std::ranges::any_of(uses.at(from), [&](const std::string& next) {
    return next == to || leads_to(uses, next, to, seen);
  });
}

std::vector<std::string> complaints_about(const Includes& includes) {
  const std::map<std::string, int> ranks = read_ranks();
  const auto rank_of = [&](const std::string& name) {
    return ranks.at(is_public(name) ? name : name.substr(0, name.find('/')));
  };
  std::vector<std::string> complaints;
  std::map<std::string, std::set<std::string>> uses;
  for (const auto& [file, names] : includes) {
    if (is_public(file) && !ranks.contains(file)) return {file + " is in no wing"};
  }
  for (const auto& [file, names] : includes) {
    for (const std::string& name : names) {
      if (!includes.contains(name)) continue;
      if (rank_of(name) > rank_of(file) || (is_public(file) && !is_public(name))) {
        complaints.push_back(std::string(file).append(" includes ").append(name));
      }
      const std::string from = fs::path(file).parent_path();
      const std::string to = fs::path(name).parent_path();
      if (from != to) uses[from].insert(to);
    }
  }
  for (const auto& [folder, used] : uses) {
    std::set<std::string> seen;
    if (leads_to(uses, folder, folder, seen)) complaints.push_back(folder + " is in a loop");
  }
  return complaints;
}

TEST(Layers, HaveNoUpwardIncludeAndNoLoop) {
  const Includes includes = read_includes();
  EXPECT_GT(includes.size(), 100);
  EXPECT_THAT(complaints_about(includes), testing::IsEmpty());
}

TEST(Layers, AreFoundOutWhenBroken) {
  const auto with = [](const char* file, const char* name) {
    Includes includes = read_includes();
    includes.at(file).emplace_back(name);
    return complaints_about(includes);
  };
  EXPECT_THAT(with("judge/expect/picture.cpp", "bl55/clone/clone.hpp"),
              testing::Contains("judge/expect/picture.cpp includes bl55/clone/clone.hpp"));
  EXPECT_THAT(with("base/support/files.cpp", "base/yaml/node.hpp"),
              testing::Contains("base/yaml is in a loop"));
}

}  // namespace
}  // namespace bl55::test
