#include "debug/explain/explain.hpp"

#include <fmt/core.h>

#include <iostream>

#include "bl55/play/player.hpp"
#include "bl55/vector/reader.hpp"
#include "front/cli/commands.hpp"

namespace bl55::cli {
namespace {

class Explain : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.text("file", file_, "A vector; bl55 import makes one from a capture",
                   Arguments::Need::Required);
    arguments.text("--vlcd", vlcd_, "The LCD supply, such as 3.3V, to check BL55080's contrast");
    arguments.text("--glass", glass_, "A glass file, which says what the pixels form");
    arguments.flag("--warnings", options_.only_warnings, "Print only the warnings");
  }

  ExitStatus run() override {
    if (!vlcd_.empty()) {
      options_.vlcd = parse_voltage(vlcd_);
      if (!options_.vlcd) {
        throw InputError(fmt::format("--vlcd: '{}' is not a voltage from 1V to 10V", vlcd_));
      }
    }
    if (!glass_.empty()) options_.glass = read_glass_layout(glass_);
    const Vector vector = read_vector(file_);
    explain(std::cout, vector, options_);
    // A second run, so that a failed expectation does not cut the explanation short.
    const std::optional<Finding> finding = play(vector).finding;
    if (!finding) return ExitStatus::Passed;
    std::cout << fmt::format("{}: failed: the vector expects {} for {}, but the model gives {}\n",
                             locate(vector.file, finding->position), finding->expected,
                             signal_name(*finding), finding->actual);
    return ExitStatus::Failed;
  }

 private:
  std::string file_;
  std::string vlcd_;
  std::string glass_;
  ExplainOptions options_;
};

const Listed<Explain> explain_listing(
    80, "explain", "Decode a vector byte by byte, and warn of likely firmware mistakes");

}  // namespace
}  // namespace bl55::cli
