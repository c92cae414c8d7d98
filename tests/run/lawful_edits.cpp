#include "run/lawful_edits.hpp"

#include <fmt/core.h>

#include "support/fixtures.hpp"

namespace bl55::test {

std::shared_ptr<const Clone> LawfulEdit::load() const {
  const Folder folder;
  return load_clone(sources.write(folder.path() / "clone.yaml", keys + "\n"))->variant(1);
}

std::vector<LawfulEdit> lawful_edits() {
  const yaml::Node root = yaml::load(source_path("tests/run/lawful_edits.yaml"));
  std::vector<LawfulEdit> edits;
  for (const yaml::Node& item : root.items()) {
    const std::string example = item.require("clone").text();
    SeededSources sources(example);
    for (const yaml::Node& change : item.require("changes").items())
      sources.seed(change.items(), "BUG == 1");
    const auto keys = item.find("keys");
    edits.push_back({example + ": " + item.require("what").text(), std::move(sources),
                     keys ? keys->text() : ""});
  }
  return edits;
}

std::vector<LawfulEdit> needless_waivers(const std::string& example) {
  const SeededSources sources(example);
  std::vector<LawfulEdit> edits;
  const Part& part = *LawfulEdit{example, sources, ""}.load()->traits().part;
  for (const Rule rule : rules_of(part)) {
    if (grade_of(rule, part) == Grade::Choice) continue;
    edits.push_back({fmt::format("{}: {} is waived", example, name_of(rule)), sources,
                     fmt::format("waive: {{{}: just in case}}", name_of(rule))});
  }
  return edits;
}

}  // namespace bl55::test
