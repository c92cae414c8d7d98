#include "debug/report/json.hpp"
#include "front/cli/report_options.hpp"
#include "front/cli/terminal.hpp"

namespace bl55::cli {
namespace {

class MergeCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.texts("FILE", files_, "The --json file of every shard", Arguments::Need::Required);
    reports_.declare(arguments, ReportOptions::Replays::No);
  }

  ExitStatus run() override {
    reports_.check(files_);
    std::vector<Results> shards;
    shards.reserve(files_.size());
    for (const std::string& file : files_) shards.push_back(read_results(file));
    const Results results = merge_shards(std::move(shards), files_);

    Terminal terminal;
    terminal.print(notes_text(results.run));
    for (const Entry& entry : results.entries) {
      if (entry.status != Entry::Status::Passed) terminal.print(entry, results.run);
    }
    if (results.run.command == "verify") {
      terminal.print("\n" + verdict_text(verdict_by_rule(results), terminal.colour()) + "\n");
    }
    const std::vector<Case> cases = cases_of(results);
    terminal.print(cases_text(cases, results.run));
    terminal.print(summary_text(results, terminal.colour()));
    reports_.write(results, cases, nullptr);
    return exit_status_of(results);
  }

 private:
  std::vector<std::string> files_;
  ReportOptions reports_;
};

const Listed<MergeCommand> merge_listing(90, "merge", "Join the results of a sharded run");

}  // namespace
}  // namespace bl55::cli
