#include "debug/known_bugs.hpp"

#include <algorithm>
#include <set>

#include "base/yaml/node.hpp"
#include "debug/faulty_rtl.hpp"
#include "run/faulty_pins.hpp"
#include "run/seeded_bugs.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

using yaml::Node;

// WearsOut is left out: it takes 100,000 frames, and a random vector has a few thousand at most.
constexpr std::array<std::pair<const char*, Bug>, 7> rtl_bugs{{
    {"WrapsEarly", Bug::WrapsEarly},
    {"RowsReversed", Bug::RowsReversed},
    {"LosesBlink", Bug::LosesBlink},
    {"WrongAck", Bug::WrongAck},
    {"ShiftedGlass", Bug::ShiftedGlass},
    {"WrongPolarity", Bug::WrongPolarity},
    {"FrameLate", Bug::FrameLate},
}};

// SlowTicks is left out: it stays within the latency, and must pass.
constexpr std::array<std::pair<const char*, Fault>, 11> pin_faults{{
    {"NoAck", Fault::NoAck},
    {"SdaGlitch", Fault::SdaGlitch},
    {"WrongLevel", Fault::WrongLevel},
    {"SegGlitch", Fault::SegGlitch},
    {"GlitchAtBoundary", Fault::GlitchAtBoundary},
    {"TickEarly", Fault::TickEarly},
    {"NoSync", Fault::NoSync},
    {"WrongRam", Fault::WrongRam},
    {"WrongRegister", Fault::WrongRegister},
    {"SlowStart", Fault::SlowStart},
    {"TooSlowStart", Fault::TooSlowStart},
}};

class SymptomFile {
 public:
  Symptom of(const std::string& group, const std::string& what) {
    for (const std::string& wanted : {what, std::string("all")}) {
      for (const yaml::Entry& entry : entries_of(group)) {
        if (entry.key.text() != wanted) continue;
        if (entry.value.items().size() != 2) entry.value.fail("an entry is [signal, cause]");
        used_.insert(entry.key.position().line);
        return {spelt_out(entry.value.items()[0]), spelt_out(entry.value.items()[1])};
      }
    }
    root_.fail("there is no entry for '" + what + "' under " + group);
  }

  void check_all_used() const {
    for (const yaml::Entry& group : root_.require("bugs").entries()) {
      for (const yaml::Entry& entry : group.value.entries()) {
        if (!used_.contains(entry.key.position().line)) entry.key.fail("there is no such bug");
      }
    }
  }

 private:
  [[nodiscard]] std::span<const yaml::Entry> entries_of(const std::string& group) const {
    for (const yaml::Entry& entry : root_.require("bugs").entries()) {
      if (entry.key.text() == group) return entry.value.entries();
    }
    return {};
  }

  [[nodiscard]] std::string spelt_out(const Node& pattern) const {
    std::string text = pattern.text();
    for (const yaml::Entry& word : root_.require("words").entries()) {
      const size_t at = text.find(word.key.text());
      if (at != std::string::npos) text.replace(at, word.key.text().size(), word.value.text());
    }
    return text;
  }

  Node root_ = yaml::load(source_path("tests/debug/symptoms.yaml"));
  std::set<int> used_;
};

std::vector<KnownBug> list_known_bugs() {
  SymptomFile symptoms;
  std::vector<KnownBug> all;
  for (const SeededBug& bug : seeded_bugs()) {
    const std::string group(name_of(bug.rule));
    all.push_back({group, bug.clone + ": " + bug.what,
                   [&bug] { return portable_setup(clone_with(bug)); },
                   symptoms.of(group, bug.what)});
  }
  for (const auto& row : rtl_bugs) {
    all.push_back({"faulty RTL", row.first, [&row] { return faulty_setup(row.second); },
                   symptoms.of("faulty RTL", row.first)});
  }
  for (const auto& row : pin_faults) {
    all.push_back({"faulty pins", row.first, [&row] { return Setup{.clone = faulty(row.second)}; },
                   symptoms.of("faulty pins", row.first)});
  }
  symptoms.check_all_used();
  return all;
}

}  // namespace

std::span<const KnownBug> known_bugs() {
  static const std::vector<KnownBug> all = list_known_bugs();
  return all;
}

const KnownBug& known_bug(std::string_view name) {
  const auto found = std::ranges::find(known_bugs(), name, &KnownBug::name);
  if (found == known_bugs().end()) throw std::logic_error("there is no bug " + std::string(name));
  return *found;
}

}  // namespace bl55::test
