#include "run/seeded_bugs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/yaml/node.hpp"
#include "bl55/support/installation.hpp"
#include "run/seeded_sources.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace fs = std::filesystem;
namespace {

using yaml::Node;

constexpr std::string_view held_out = "held-out/";
constexpr std::string_view tuning = "tuning/";

struct Table {
  Node root;
  std::vector<SeededBug> bugs;
  std::vector<Node> rows;

  explicit Table(const std::string& file) : root(yaml::load(source_path(file))) {
    for (const yaml::Entry& entry : root.require("bugs").entries()) {
      for (const Node& row : entry.value.items()) {
        if (row.items().size() < 4) row.fail("a bug needs four items");
        rows.push_back(row);
        bugs.push_back({entry.key.rule(), row.items()[0].text(), row.items()[1].text(),
                        static_cast<std::uint32_t>(rows.size())});
      }
    }
    if (const auto edits = root.find("edits"))
      std::ranges::copy(edits->items(), std::back_inserter(rows));
  }
};

bool has_own_folder(const std::string& clone) { return std::ranges::count(styles, clone) > 0; }

/// The example that a row's clone is made from.
std::string example_of(const std::string& clone) { return fs::path(clone).filename(); }

const Table& table(const std::string& clone = {}) {
  static std::map<std::string, Table> loaded;
  const std::string file = clone.starts_with(held_out) ? "tests/run/held_out_bugs.yaml"
                           : clone.starts_with(tuning) ? "tests/run/tuning_bugs.yaml"
                           : has_own_folder(clone)     ? "examples/" + clone + "/bugs.yaml"
                                                       : "tests/run/bugs.yaml";
  return loaded.try_emplace(file, file).first->second;
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const SeededBug& bug) {
  return stream << name_of(bug.rule) << " on " << bug.clone << " (variant " << bug.variant
                << "): " << bug.what;
}

std::span<const SeededBug> seeded_bugs() { return table().bugs; }

std::span<const SeededBug> tuning_bugs() { return table(std::string(tuning)).bugs; }

std::span<const SeededBug> held_out_bugs() { return table(std::string(held_out)).bugs; }

std::vector<SeededBug> bugs_of(const std::string& clone) {
  std::vector<SeededBug> bugs = table(clone).bugs;
  std::erase_if(bugs, [&](const SeededBug& bug) { return bug.clone != clone; });
  return bugs;
}

const SeededBug& seeded_bug(std::string_view what) {
  const auto found = std::ranges::find(table().bugs, what, &SeededBug::what);
  if (found == table().bugs.end()) table().root.fail(fmt::format("there is no bug '{}'", what));
  return *found;
}

std::uint32_t variant_of(const std::string& clone, std::string_view what) {
  const auto& rows = table(clone).rows;
  const auto found = std::ranges::find_if(rows, [&](const Node& row) {
    return row.items()[0].text() == clone && row.items()[1].text() == what;
  });
  if (found == rows.end()) table().root.fail(fmt::format("there is no row '{}'", what));
  return found - rows.begin() + 1;
}

Rule rule_seen_as(const SeededBug& bug) {
  for (const yaml::Entry& entry : table().root.require("seen as").entries()) {
    if (entry.key.text() == bug.what) return entry.value.rule();
  }
  return bug.rule;
}

std::map<Rule, std::string> unseen_rules() {
  std::map<Rule, std::string> reasons;
  for (const yaml::Entry& entry : table().root.require("unseen").entries()) {
    reasons[entry.key.rule()] = entry.value.text();
  }
  return reasons;
}

fs::path write_seeded_clone(const std::string& clone, const fs::path& folder,
                            std::string_view more) {
  const std::string example = example_of(clone);
  SeededSources sources(example);
  std::uint32_t variant = 0;
  for (const Node& row : table(clone).rows) {
    ++variant;
    if (row.items()[0].text() == clone)
      sources.seed(row.items().subspan(2), fmt::format("BUG == {}", variant));
  }
  return sources.write(folder / (example + ".yaml"), more);
}

std::shared_ptr<const Clone> seeded_clone(const std::string& clone) {
  static std::map<std::string, std::shared_ptr<const Clone>> loaded;
  auto& entry = loaded[clone];
  if (!entry) entry = load_clone(write_seeded_clone(clone, installation_root() / "seeded" / clone));
  return entry;
}

std::shared_ptr<const Clone> clone_with(const SeededBug& bug) {
  return seeded_clone(bug.clone)->variant(bug.variant);
}

}  // namespace bl55::test
