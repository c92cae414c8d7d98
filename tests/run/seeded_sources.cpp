#include "run/seeded_sources.hpp"

#include <fmt/core.h>

#include <utility>

#include "support/fixtures.hpp"

namespace bl55::test {
namespace fs = std::filesystem;
namespace {

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
}

// Tests run side by side in one folder, and a rewritten file would look changed to the cache.
void update_file(const fs::path& path, std::string_view text) {
  if (!fs::exists(path) || read_file(path) != text) write_file(path, text);
}

fs::path clone_file_of(const std::string& example) {
  const fs::path in_own_folder = source_path("examples") / example / "clone.yaml";
  return fs::exists(in_own_folder) ? in_own_folder
                                   : source_path("examples/clones/" + example + ".yaml");
}

}  // namespace

// At one place, the longer expression opens first.
void SeededSources::Source::add(size_t at, size_t length, std::string added) {
  insertions.emplace(std::pair{at, text.size() - length}, std::move(added));
}

void SeededSources::Source::declare(const std::string& added) {
  if (declared.insert(added).second) add(text.rfind("endmodule"), 0, added + "\n");
}

SeededSources::SeededSources(const std::string& example)
    : file_(clone::read_clone_file(clone_file_of(example))) {
  for (const clone::Text& name : file_.sources)
    sources_.emplace(name.text, Source{read_file(file_.folder / name.text)});
}

void SeededSources::seed(std::span<const yaml::Node> change, const std::string& chosen) {
  constexpr std::string_view open = "«";
  constexpr std::string_view close = "»";
  std::string wanted = change[0].text();
  if (wanted.find(open) == std::string::npos) wanted = fmt::format("«{}»", wanted);
  const size_t offset = wanted.find(open);
  const size_t length = wanted.find(close) - offset - open.size();
  replace_all(wanted, open, "");
  replace_all(wanted, close, "");
  const std::string condition = file_.top.text + "." + chosen;
  bool found = false;
  for (auto& [name, source] : sources_) {
    const size_t at = source.text.find(wanted);
    if (at == std::string::npos) continue;
    if (std::exchange(found, true) || source.text.rfind(wanted) != at)
      change[0].fail("this text is not unique");
    if (length == 0) {
      source.add(at + offset, 0, fmt::format("if ({}) begin {} end ", condition, change[1].text()));
    } else {
      source.add(at + offset, length, fmt::format("({} ? ({}) : (", condition, change[1].text()));
      source.add(at + offset + length, source.text.size(), "))");
    }
    if (change.size() > 2) source.declare(change[2].text());
  }
  if (!found) change[0].fail("no source has this text");
}

size_t SeededSources::find_top(const std::string& text) const {
  return text.find("module " + file_.top.text + " ");
}

void SeededSources::declare(const std::string& text) {
  for (auto& [name, source] : sources_) {
    if (find_top(source.text) != std::string::npos) source.declare(text);
  }
}

fs::path SeededSources::write(const fs::path& path, std::string_view more) const {
  fs::create_directories(path.parent_path());
  for (const auto& [name, source] : sources_) {
    std::string text = source.text;
    for (auto it = source.insertions.rbegin(); it != source.insertions.rend(); ++it) {
      text.insert(it->first.first, it->second);
    }
    const size_t top = find_top(text);
    if (top != std::string::npos) text.insert(text.find(" (\n", top) + 2, "input wire [31:0] BUG,");
    update_file(path.parent_path() / name, text);
  }
  std::string text = file_.bytes;
  replace_all(text, "tie: {", "tie: {BUG: $variant, ");
  if (file_.ties.empty()) text += "tie: {BUG: $variant}\n";
  update_file(path, text.append(more));
  return path;
}

}  // namespace bl55::test
