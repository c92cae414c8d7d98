#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "base/support/files.hpp"
#include "base/support/plural.hpp"
#include "bl55/support/interrupt.hpp"
#include "bl55/vector/reader.hpp"
#include "front/cli/report_options.hpp"
#include "front/cli/setup_options.hpp"
#include "front/cli/terminal.hpp"

namespace bl55::cli {
namespace {

class ShrinkCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.text("FILE", file_, "A vector that fails", Arguments::Need::Required);
    arguments.text("-o,--output", output_, "The vector to write", Arguments::Need::Required);
    arguments.number("--time-limit", seconds_, 1, 86'400,
                     "Seconds after which to write the smallest so far (default: 60)");
    setup_options_.declare(arguments);
    reports_.declare(arguments, ReportOptions::Replays::Yes);
  }

  ExitStatus run() override {
    for (const std::string& input : {file_, setup_options_.clone}) refuse_overwrite(input, output_);
    reports_.check(std::array{file_, setup_options_.clone}, output_);
    const std::vector<Vector> vectors = read_vectors(file_);
    const Setup setup = setup_options_.make_setup();
    const auto [vector, finding] = first_failure(vectors, setup);

    catch_interrupts();
    const Shrunk shrunk =
        shrink(*vector, setup, finding,
               std::chrono::steady_clock::now() + std::chrono::seconds(seconds_.value_or(60)));
    const bool interrupted = interrupt_requested.exchange(false);
    const std::string text = commented_yaml(shrunk, file_, setup_options_.as_flags());
    write_file(output_, text);

    // The vector may be on standard output itself.
    std::ostream& out = std::filesystem::is_regular_file(output_) ? std::cout : std::cerr;
    out << fmt::format("Wrote {}: {} shrunk to {} in {}{}.\n", printable(output_),
                       plural(bus_bytes(*vector), "bus byte"),
                       with_commas(bus_bytes(shrunk.vector)), plural(shrunk.runs, "run"),
                       shrunk.minimal ? "" : "; it was cut short, so shrink that file again");
    if (interrupted) return ExitStatus::Interrupted;
    try {
      Results results{.run = describe_run("shrink", setup)};
      const Entry& entry = results.entries.emplace_back(entry_for_shrunk(output_, text, setup));
      results.totals = entry.totals;
      out << entry_text(entry, results.run, Colour::Off) << std::flush;
      reports_.write(results, {}, &setup);
    } catch (const Interrupted&) {
      return ExitStatus::Interrupted;
    }
    return ExitStatus::Passed;
  }

 private:
  // As `run` does, it tries the file's `also` parts too, and only the clone's if there is one.
  [[nodiscard]] std::pair<const Vector*, Finding> first_failure(std::span<const Vector> vectors,
                                                                const Setup& setup) const {
    std::string verdict = "it is not for the clone's part";
    for (const Vector& vector : vectors) {
      if (setup.clone &&
          std::ranges::count(vector.devices, setup.clone->traits().part, &Device::part) == 0) {
        continue;
      }
      const Outcome outcome = run_vector(vector, setup);
      if (outcome.status == Outcome::Status::Failed && outcome.finding) {
        return {&vector, *outcome.finding};
      }
      verdict = outcome.status == Outcome::Status::Passed ? "it passes"
                : outcome.status == Outcome::Status::Waived
                    ? fmt::format("it is waived by {}", outcome.reason)
                    : fmt::format("it is skipped: {}", outcome.reason);
    }
    throw InputError(file_, {},
                     fmt::format("this vector does not fail, so there is nothing to shrink: {}{}",
                                 verdict, setup.clone ? "" : " (no --clone was given)"));
  }

  std::string file_;
  std::string output_;
  std::optional<std::int64_t> seconds_;
  SetupOptions setup_options_;
  ReportOptions reports_;
};

const Listed<ShrinkCommand> shrink_listing(40, "shrink",
                                           "Write the smallest vector that fails the same way");

}  // namespace
}  // namespace bl55::cli
