#include "front/cli/campaign_command.hpp"
#include "run/campaign/batches.hpp"

namespace bl55::cli {
namespace {

class RunCommand : public CampaignCommand {
 public:
  RunCommand() : CampaignCommand("run", Style::LinePerVector) {}

  void declare(Arguments& arguments) override {
    arguments.texts("PATH", paths_, "Vector files, or folders of them");
    declare_shared(arguments);
    arguments.text("--default-path", default_path_, "What to run if no PATH is given");
  }

 private:
  [[nodiscard]] Batch batch(const Part* part) const {
    if (paths_.empty() && default_path_.empty())
      throw InputError("run needs a vector file or folder");
    std::vector<std::filesystem::path> paths(paths_.begin(), paths_.end());
    if (paths.empty()) paths.emplace_back(default_path_);
    return streamed_file_batch(paths, part);
  }

  [[nodiscard]] std::vector<std::string> inputs() const override {
    const Batch files = batch(nullptr);
    std::vector<std::string> names;
    for (std::int64_t index = 0; index < files.size; ++index) names.push_back(files.label(index));
    return names;
  }

  void run_batches(const Setup& setup, const CampaignOptions& options, Results& results) override {
    run_batch(batch(results.run.part), setup, options, results);
  }

  std::vector<std::string> paths_;
  std::string default_path_;
};

const Listed<RunCommand> run_listing(10, "run", "Run vectors on the model and the RTL in lockstep");

}  // namespace
}  // namespace bl55::cli
