#include "front/cli/campaign_command.hpp"
#include "front/cli/random_flags.hpp"

namespace bl55::cli {
namespace {

class VerifyCommand : public CampaignCommand {
 public:
  VerifyCommand() : CampaignCommand("verify", Style::VerdictByRule) {}

  void declare(Arguments& arguments) override {
    declare_shared(arguments, Arguments::Need::Required);
    random_.declare(arguments);
  }

 private:
  void run_batches(const Setup& setup, const CampaignOptions& options, Results& results) override {
    verify(setup, random_.plan(setup_options_, results.run), options, results);
  }

  RandomFlags random_;
};

const Listed<VerifyCommand> verify_listing(20, "verify", "Give a verdict on a clone, rule by rule");

}  // namespace
}  // namespace bl55::cli
