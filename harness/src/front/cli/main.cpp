#include <CLI/CLI.hpp>
#include <algorithm>
#include <filesystem>
#include <iostream>

#include "bl55/support/error.hpp"
#include "bl55/support/installation.hpp"
#include "front/cli/commands.hpp"

namespace bl55::cli {

std::vector<Listing>& listings() {
  static std::vector<Listing> all;
  return all;
}

void Arguments::flag(const std::string& name, bool& value, const std::string& help) {
  app_.add_flag(name, value, help);
}

void Arguments::text(const std::string& name, std::string& value, const std::string& help,
                     Need need) {
  app_.add_option(name, value, help)->required(need == Need::Required);
}

void Arguments::texts(const std::string& name, std::vector<std::string>& values,
                      const std::string& help, Need need) {
  app_.add_option(name, values, help)->required(need == Need::Required);
}

void Arguments::repeated(const std::string& name, std::vector<std::string>& values,
                         const std::string& help) {
  app_.add_option(name, values, help)->allow_extra_args(false);
}

void Arguments::choice(const std::string& name, std::string& value,
                       const std::vector<std::string>& words, const std::string& help) {
  app_.add_option(name, value, help)->transform(CLI::IsMember(words, CLI::ignore_case));
}

void Arguments::number(const std::string& name, std::optional<std::int64_t>& value,
                       std::int64_t lowest, std::int64_t highest, const std::string& help) {
  app_.add_option(name, value, help)
      ->check(CLI::Range(lowest, highest).description(""))
      ->type_name("N");
}

namespace {

// Beside paths, a repeated flag takes one value each time, so that it cannot swallow them.
void protect_paths(CLI::App& command) {
  const std::vector<CLI::Option*> options = command.get_options();
  if (std::ranges::none_of(options, &CLI::Option::get_positional)) return;
  for (CLI::Option* option : options) {
    if (!option->get_positional()) option->allow_extra_args(false);
  }
}

ExitStatus run(int argc, char** argv) {
  CLI::App app("Runs the BL55xxx reference model and a clone in lockstep.", "bl55");
  app.set_version_flag("--version", "bl55 " + std::string(version()));
  app.require_subcommand(0, 1);
  std::ranges::sort(listings(), {}, &Listing::rank);
  for (const Listing& listing : listings()) {
    CLI::App& command = *app.add_subcommand(listing.name, listing.summary);
    Arguments arguments(command);
    listing.command->declare(arguments);
    protect_paths(command);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? ExitStatus::Passed : ExitStatus::BadInput;
  }
  for (const Listing& listing : listings()) {
    if (app.got_subcommand(listing.name)) return listing.command->run();
  }
  std::cerr << app.help();
  return ExitStatus::BadInput;
}

}  // namespace
}  // namespace bl55::cli

int main(int argc, char** argv) {
  using bl55::cli::ExitStatus;
  ExitStatus status = ExitStatus::InternalFault;
  try {
    status = bl55::cli::run(argc, argv);
  } catch (const bl55::InputError& error) {
    std::cerr << "error: " << error.what() << '\n';
    status = ExitStatus::BadInput;
  } catch (const std::filesystem::filesystem_error& error) {
    std::cerr << "error: " << error.path1().string() << ": " << error.code().message() << '\n';
    status = ExitStatus::BadInput;
  } catch (const std::exception& error) {
    std::cerr << "bl55: internal fault: " << error.what() << '\n';
  }
  return static_cast<int>(status);
}
