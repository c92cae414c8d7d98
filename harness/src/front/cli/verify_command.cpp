#include "front/cli/campaign_command.hpp"
#include "front/cli/random_flags.hpp"
#include "run/discover/advice.hpp"

namespace bl55::cli {
namespace {

class VerifyCommand : public CampaignCommand {
 public:
  VerifyCommand() : CampaignCommand("verify", Style::VerdictByRule) {}

  void declare(Arguments& arguments) override {
    declare_shared(arguments, Arguments::Need::Required);
    random_.declare(arguments);
    arguments.flag("--quick", quick_, "Run only the vectors that find most: 5 s of chip time");
  }

 private:
  [[nodiscard]] RunDescription describe(const Setup& setup) const override {
    return describe_verify(setup, {.quick = quick_});
  }

  void run_batches(const Setup& setup, const CampaignOptions& options, Results& results) override {
    RandomPlan plan = random_.plan(setup_options_, results.run);
    plan.quick = quick_;
    verify(setup, plan, options, results);
  }

  /// A wrong clone file fails vectors of all kinds, and a bug seldom so many.
  [[nodiscard]] std::string closing_words(const Results& results) const override {
    const std::int64_t failed = results.count(Entry::Status::Failed);
    if (results.interrupted || failed == 0 || 9 * failed < results.count(Entry::Status::Passed)) {
      return {};
    }
    std::string text;
    for (const discover::Advice& advice :
         discover::advise(setup_options_.clone,
                          static_cast<std::uint32_t>(setup_options_.variant.value_or(0)))) {
      text += "  " + advice.text + "\n";
    }
    return text.empty() ? text
                        : "\nThe clone file may be to blame, rather than the design:\n" + text;
  }

  RandomFlags random_;
  bool quick_ = false;
};

const Listed<VerifyCommand> verify_listing(20, "verify", "Give a verdict on a clone, rule by rule");

}  // namespace
}  // namespace bl55::cli
