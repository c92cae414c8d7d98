#include "run/seeded_bugs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/yaml/node.hpp"
#include "bl55/support/installation.hpp"
#include "design/clone/clone_file.hpp"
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

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
}

/// A Verilog file. Bugs are only ever inserted, so that several can share or nest expressions.
class Source {
 public:
  Source(const fs::path& path, std::string top) : text_(read_file(path)), top_(std::move(top)) {}

  /// Returns how many places the row fits.
  int seed(std::span<const Node> row, std::uint32_t variant) {
    constexpr std::string_view open = "«";
    constexpr std::string_view close = "»";
    std::string wanted = row[2].text();
    if (wanted.find(open) == std::string::npos) wanted = fmt::format("«{}»", wanted);
    const size_t offset = wanted.find(open);
    const size_t length = wanted.find(close) - offset - open.size();
    replace_all(wanted, open, "");
    replace_all(wanted, close, "");
    const size_t at = text_.find(wanted);
    if (at == std::string::npos) return 0;

    const std::string chosen = fmt::format("{}.BUG == {}", top_, variant);
    if (length == 0) {
      add(at + offset, 0, fmt::format("if ({}) begin {} end ", chosen, row[3].text()));
    } else {
      add(at + offset, length, fmt::format("({} ? ({}) : (", chosen, row[3].text()));
      add(at + offset + length, text_.size(), "))");
    }
    if (row.size() > 4 && declared_.insert(row[4].text()).second) {
      add(text_.rfind("endmodule"), 0, row[4].text() + "\n");
    }
    return text_.rfind(wanted) == at ? 1 : 2;
  }

  [[nodiscard]] std::string text() const {
    std::string text = text_;
    for (auto it = insertions_.rbegin(); it != insertions_.rend(); ++it) {
      text.insert(it->first.first, it->second);
    }
    const size_t top = text.find("module " + top_ + " ");
    if (top != std::string::npos) text.insert(text.find(" (\n", top) + 2, "input wire [31:0] BUG,");
    return text;
  }

 private:
  // At one place, the longer expression opens first.
  void add(size_t at, size_t length, std::string text) {
    insertions_.emplace(std::pair{at, text_.size() - length}, std::move(text));
  }

  std::string text_;
  std::string top_;
  std::multimap<std::pair<size_t, size_t>, std::string> insertions_;
  std::set<std::string> declared_;
};

// Tests run side by side in one folder, and a rewritten file would look changed to the cache.
void update_file(const fs::path& path, std::string_view text) {
  if (!fs::exists(path) || read_file(path) != text) write_file(path, text);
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
  const auto file = clone::read_clone_file(
      source_path(has_own_folder(example) ? "examples/" + example + "/clone.yaml"
                                          : "examples/clones/" + example + ".yaml"));
  std::map<std::string, Source> sources;
  for (const clone::Text& name : file.sources)
    sources.try_emplace(name.text, file.folder / name.text, file.top.text);
  std::uint32_t variant = 0;
  for (const Node& row : table(clone).rows) {
    ++variant;
    if (row.items()[0].text() != clone) continue;
    int places = 0;
    for (auto& [name, source] : sources) places += source.seed(row.items(), variant);
    if (places != 1) row.fail(places == 0 ? "no source has this text" : "this text is not unique");
  }
  fs::create_directories(folder);
  for (const auto& [name, source] : sources) update_file(folder / name, source.text());

  std::string text = file.bytes;
  replace_all(text, "tie: {", "tie: {BUG: $variant, ");
  if (file.ties.empty()) text += "tie: {BUG: $variant}\n";
  fs::path path = folder / (example + ".yaml");
  update_file(path, text.append(more));
  return path;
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
