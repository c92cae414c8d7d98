#include <fmt/core.h>

#include <iostream>

#include "base/support/files.hpp"
#include "base/support/part_names.hpp"
#include "base/support/text.hpp"
#include "base/support/words.hpp"
#include "debug/recording/report.hpp"
#include "front/cli/frequency_option.hpp"
#include "front/cli/report_options.hpp"
#include "front/cli/terminal.hpp"

namespace bl55::cli {
namespace {

class CheckCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.text("recording", file_,
                   "A dump, a SPICE run or an instrument's file; its format is detected",
                   Arguments::Need::Required);
    arguments.text("--chip", chip_, "The part that was recorded");
    arguments.text("--clone", clone_, "A clone file, whose ports were recorded");
    arguments.repeated("--pin", pins_,
                       "NAME=SIGNAL, where NAME is scl, sda, sync, com0 and up, or seg0 and up");
    arguments.text("--scope", options_.scope, "The scope that holds the pins, if several do");
    arguments.text("--vlcd", vlcd_, "The drive voltage, in volts (measured)");
    arguments.flag("--from-power-on", options_.from_power_on,
                   "The chip had no traffic since it was switched on");
    arguments.number("--sa0", sa0_, 0, 1, "The chip's SA0 pin (found from the traffic)");
    arguments.number("--subaddress", subaddress_, 0, 7, "Its A2..A0 pins (0)");
    arguments.text("--external-clock", external_clock_, "The clock on its clock pin");
    arguments.text("--sample-rate", sample_rate_, "Such as 2MHz; replaces the file's unit of time");
    reports_.declare(arguments, ReportOptions::Replays::Yes);
  }

  ExitStatus run() override {
    read_options();
    reports_.check(std::array{file_, clone_});
    if (const auto misfit = reports_.glass
                                ? misfit_of(*reports_.glass, std::array{Device{options_.part}})
                                : std::nullopt)
      throw InputError(*misfit);
    recording::Witness witness;
    const recording::CheckResult check = recording::check_recording(options_, witness);
    const Results results = results_of(options_, check, witness);

    Terminal terminal;
    terminal.print(notes_text(results.run));
    for (const Entry& entry : results.entries) {
      if (entry.finding) terminal.print("\n" + entry_text(entry, results.run, terminal.colour()));
    }
    terminal.print("\n" + verdict_text(verdict_by_rule(results), terminal.colour()));
    if (const std::string choices = choices_text(check, witness); !choices.empty()) {
      terminal.print("\nC rules, which no verdict rests on:\n" + indented(choices));
    }
    const std::string incomplete = incomplete_text(results);
    terminal.print("\n" + compared_text(check) +
                   (incomplete.empty()
                        ? fmt::format("The recording {}.\n", recording::verdict_word(results))
                        : incomplete));

    const std::string html = std::exchange(reports_.html, {});
    reports_.write(results, {}, nullptr);
    if (!html.empty()) write_file(html, check_page(results, check, witness, reports_.glass));
    if (!reports_.wave.empty() && !write_check_wave(reports_.wave, witness))
      terminal.print("No wave: no frame was judged.\n");
    return incomplete.empty() ? exit_status_of(results) : ExitStatus::BadInput;
  }

 private:
  void read_options() {
    if (chip_.empty() == clone_.empty())
      throw InputError("give either --chip PART or --clone FILE");
    options_.file = file_;
    options_.part = clone_.empty()
                        ? find_part(chip_)
                        : options_.clone.emplace(clone::read_clone_file(clone_)).traits.part;
    if (options_.part == nullptr) throw InputError("--chip: " + unknown_part(chip_));
    const Part& part = *options_.part;
    for (const std::string& pin : pins_) {
      const std::size_t equals = pin.find('=');
      if (equals == std::string::npos || equals + 1 == pin.size())
        throw InputError("--pin takes NAME=SIGNAL, such as com0=CH3, not " + excerpt(pin));
      if (!options_.signals
               .emplace(lowercase(trimmed(pin.substr(0, equals))), pin.substr(equals + 1))
               .second) {
        throw InputError(fmt::format("--pin: {} is given twice", excerpt(pin.substr(0, equals))));
      }
    }
    if (!vlcd_.empty()) {
      options_.vlcd = parse_number(
          trimmed(lowercase(vlcd_).ends_with('v') ? vlcd_.substr(0, vlcd_.size() - 1) : vlcd_));
      if (!(options_.vlcd >= 0.1 && options_.vlcd <= 100))
        throw InputError("--vlcd takes volts from 0.1 to 100, not " + excerpt(vlcd_));
    }
    if (!part.cascadable && sa0_.value_or(0) + subaddress_.value_or(0) != 0)
      throw InputError(fmt::format("{} has no SA0 or subaddress pins", part.name));
    if (sa0_) options_.sa0 = *sa0_ != 0;
    options_.subaddress = subaddress_.value_or(0);
    options_.external_clock =
        frequency_option("--external-clock", external_clock_, fastest_external_clock);
    if (options_.external_clock && !part.cascadable && !part.has_clock_select())
      throw InputError(fmt::format("--external-clock: {} has no clock pin", part.name));
    options_.sample_rate = frequency_option("--sample-rate", sample_rate_, {1e12});
    options_.warn = [](const std::string& text) { std::cerr << "warning: " << text << '\n'; };
  }

  std::string file_;
  std::string chip_;
  std::string clone_;
  std::vector<std::string> pins_;
  std::string vlcd_;
  std::string external_clock_;
  std::string sample_rate_;
  std::optional<std::int64_t> sa0_;
  std::optional<std::int64_t> subaddress_;
  recording::CheckOptions options_;
  ReportOptions reports_;
};

const Listed<CheckCommand> check_listing(25, "check", "Judge a recording of a chip's pins");

}  // namespace
}  // namespace bl55::cli
