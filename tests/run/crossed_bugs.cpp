#include "run/crossed_bugs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bl55/support/installation.hpp"
#include "run/campaign/generated.hpp"
#include "run/seeded_sources.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

using yaml::Node;

struct Condition {
  std::string group;
  std::string what;
};

bool is_listed(const Node& lawful, const std::string& fault, const std::string& condition) {
  return std::ranges::any_of(lawful.items(), [&](const Node& row) {
    const auto names = [&](const Node& item) { return item.text() == condition; };
    return row.items()[0].text() == fault && std::ranges::any_of(row.items(), names);
  });
}

}  // namespace

// The low half of a variant picks the fault, and the high half the condition.
CrossedBugs::CrossedBugs(const std::string& example) {
  const Node root = yaml::load(source_path("tests/run/crossed_bugs.yaml"));
  const std::array tables{root.require("every clone"), root.require(example)};
  SeededSources sources(example);
  std::vector<Condition> conditions;
  std::string holds = "wire HOLDS = ";
  for (const Node& table : tables) {
    sources.declare(table.require("declarations").text());
    for (const yaml::Entry& group : table.require("conditions").entries()) {
      for (const yaml::Entry& entry : group.value.entries()) {
        holds += fmt::format("BUG[31:16] == {} ? {} : ", conditions.size(), entry.value.text());
        conditions.push_back({group.key.text(), entry.key.text()});
      }
    }
  }
  sources.declare(holds + "0; wire [15:0] FAULT = HOLDS ? BUG[15:0] : 0;");
  std::uint32_t fault = 0;
  for (const Node& table : tables) {
    for (const Node& row : table.require("faults").items()) {
      sources.seed(row.items().subspan(2), fmt::format("FAULT == {}", ++fault));
      const std::string what = row.items()[1].text();
      for (std::uint32_t number = 0; number < conditions.size(); ++number) {
        const Condition& condition = conditions[number];
        if (row.items()[0].text().find(condition.group) == std::string::npos) continue;
        const auto excuses = [&](const Node& each) {
          return is_listed(each.require("lawful"), what, condition.what);
        };
        bugs.push_back({what + " " + condition.what, number << 16 | fault,
                        std::ranges::any_of(tables, excuses)});
      }
    }
  }
  const auto folder = installation_root() / "seeded" / "crossed" / example;
  clone = load_clone(sources.write(folder / (example + ".yaml"), {}));
}

bool fails_under_traffic(const std::shared_ptr<const Clone>& clone, std::uint64_t seed) {
  static std::map<std::pair<const Part*, std::uint64_t>, std::vector<Vector>> made;
  const bl55::Setup setup = portable_setup(clone);
  std::vector<Vector>& vectors = made[{clone->traits().part, seed}];
  bl55::Setup slow = setup;
  slow.pacing = Pacing::Real;
  for (const Batch& batch :
       vectors.empty() ? traffic_batches(slow, {.seed = seed}) : std::vector<Batch>{}) {
    for (std::int64_t index = 0; index < batch.size; ++index)
      vectors.push_back(batch.vectors(index).at(0));
  }
  std::stable_partition(vectors.begin(), vectors.end(), std::not_fn(needs_real_pacing));
  return std::ranges::any_of(vectors, [&](const Vector& vector) {
    return run_vector(vector, setup).status == Outcome::Status::Failed;
  });
}

}  // namespace bl55::test
