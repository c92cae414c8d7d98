#pragma once

#include "bl55/campaign/campaign.hpp"
#include "front/cli/report_options.hpp"
#include "front/cli/setup_options.hpp"
#include "front/cli/terminal.hpp"

namespace bl55::cli {

/// What `run`, `verify` and `random` share: their flags, the output as it comes, and the reports.
class CampaignCommand : public Subcommand {
 public:
  ExitStatus run() final;

 protected:
  enum class Style : std::uint8_t {
    LinePerVector,
    VerdictByRule,  ///< Passing vectors are silent, and a table follows.
  };

  CampaignCommand(std::string name, Style style) : name_(std::move(name)), style_(style) {}

  void declare_shared(Arguments& arguments, Arguments::Need clone = Arguments::Need::Optional);
  /// Calls run_batch for each of the command's batches.
  virtual void run_batches(const Setup& setup, const CampaignOptions& options,
                           Results& results) = 0;
  [[nodiscard]] virtual RunDescription describe(const Setup& setup) const {
    return describe_run(name_, setup);
  }
  /// What to print last but for the totals.
  [[nodiscard]] virtual std::string closing_words(const Results& /*results*/) const { return {}; }
  /// The files that no report may replace, beside the clone file.
  [[nodiscard]] virtual std::vector<std::string> inputs() const { return {}; }

  SetupOptions setup_options_;

 private:
  [[nodiscard]] bool shrinks_failures() const { return name_ != "run"; }

  std::string name_;
  Style style_;
  ReportOptions reports_;
  std::optional<std::int64_t> threads_;
  std::string shard_;
  bool fail_fast_ = false;
  std::string failures_ = "bl55-failures";
};

}  // namespace bl55::cli
