#include <fmt/core.h>

#include "base/support/part_names.hpp"
#include "base/support/text.hpp"
#include "front/cli/campaign_command.hpp"
#include "front/cli/random_flags.hpp"

namespace bl55::cli {
namespace {

class RandomCommand : public CampaignCommand {
 public:
  RandomCommand() : CampaignCommand("random", Style::LinePerVector) {}

  void declare(Arguments& arguments) override {
    arguments.text("--chip", chip_, "The part (default: the clone's)");
    random_.declare(arguments);
    arguments.number("--first", first_, 0, INT64_MAX / 2, "The first vector's number (default: 0)");
    arguments.number("--min-bytes", min_bytes_, 0, 100'000, "The fewest bus bytes in a vector");
    arguments.text("--out", out_, "A folder to write every vector to");
    arguments.texts("--aim", aims_, "Coverage bins for every vector to go for");
    declare_shared(arguments);
  }

 private:
  [[nodiscard]] const Part& part(const Part* of_clone) const {
    if (chip_.empty()) {
      if (of_clone == nullptr) throw InputError("random needs --chip or --clone");
      return *of_clone;
    }
    const Part* named = find_part(chip_);
    if (named == nullptr) {
      throw InputError("--chip: " + unknown_part(chip_));
    }
    if (of_clone != nullptr && of_clone != named) {
      throw InputError(
          fmt::format("--chip is {}, but the clone is a {}", named->name, of_clone->name));
    }
    return *named;
  }

  void run_batches(const Setup& setup, const CampaignOptions& options, Results& results) override {
    results.run.part = &part(results.run.part);
    RandomPlan plan = random_.plan(setup_options_, results.run);
    results.earlier_coverage = plan.covered;
    for (const std::string& name : aims_) {
      const std::optional<Bin> bin = find_bin(*results.run.part, name);
      if (!bin)
        throw InputError(
            fmt::format("--aim: {} has no bin {}", results.run.part->name, excerpt(name)));
      plan.aims.push_back(*bin);
    }
    plan.first = first_.value_or(0);
    plan.min_bus_bytes = static_cast<int>(min_bytes_.value_or(0));
    plan.out = out_;
    std::error_code error;
    if (!out_.empty()) std::filesystem::create_directories(out_, error);
    if (error) throw InputError(out_, {}, "cannot make this folder: " + error.message());
    run_batch(random_batch(*results.run.part, setup, plan), setup, options, results);
  }

  RandomFlags random_;
  std::string chip_;
  std::string out_;
  std::vector<std::string> aims_;
  std::optional<std::int64_t> first_;
  std::optional<std::int64_t> min_bytes_;
};

const Listed<RandomCommand> random_listing(30, "random",
                                           "Run constrained-random vectors in lockstep");

}  // namespace
}  // namespace bl55::cli
