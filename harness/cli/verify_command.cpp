#include "bl55/cli/campaign_command.hpp"

namespace bl55::cli {
namespace {

class VerifyCommand : public CampaignCommand {
 public:
  VerifyCommand() : CampaignCommand("verify", Style::VerdictByRule) {}

  void declare(Arguments& arguments) override {
    declare_shared(arguments, Arguments::Need::Required);
  }

 private:
  void run_batches(const Setup& setup, const CampaignOptions& options, Results& results) override {
    if (!setup.clone) throw InputError("--clone needs a clone file");
    run_batch(shipped_batch(*setup.clone->traits().part), setup, options, results);
  }
};

const Listed<VerifyCommand> listed(20, "verify", "Give a verdict on a clone, rule by rule");

}  // namespace
}  // namespace bl55::cli
