#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace bl55::cli {

enum class ExitStatus : std::uint8_t {
  Passed = 0,
  Failed = 1,
  BadInput = 2,
  InternalFault = 3,
  Interrupted = 130,
};

/// One subcommand's arguments. It keeps CLI11, which is slow to compile, in a single file.
/// A name with dashes is an option; one without is positional.
class Arguments {
 public:
  enum class Need : std::uint8_t { Optional, Required };

  explicit Arguments(CLI::App& app) : app_(app) {}

  void flag(const std::string& name, bool& value, const std::string& help);
  void text(const std::string& name, std::string& value, const std::string& help,
            Need need = Need::Optional);
  void texts(const std::string& name, std::vector<std::string>& values, const std::string& help,
             Need need = Need::Optional);
  /// An option that may be given many times, with one value each.
  void repeated(const std::string& name, std::vector<std::string>& values, const std::string& help);
  /// One of `words`, in any letter case.
  void choice(const std::string& name, std::string& value, const std::vector<std::string>& words,
              const std::string& help);
  void number(const std::string& name, std::optional<std::int64_t>& value, std::int64_t lowest,
              std::int64_t highest, const std::string& help);

 private:
  CLI::App& app_;
};

/// A subcommand. `run` may throw InputError.
class Subcommand {
 public:
  virtual ~Subcommand() = default;
  virtual void declare(Arguments& arguments) = 0;
  virtual ExitStatus run() = 0;
};

struct Listing {
  int rank = 0;  ///< Its place in the help.
  std::string name;
  std::string summary;
  std::unique_ptr<Subcommand> command;
};

std::vector<Listing>& listings();

/// Each command's file defines one of these, which adds the command to the program.
template <class Command>
struct Listed {
  Listed(int rank, const char* name, const char* summary) {
    listings().push_back({rank, name, summary, std::make_unique<Command>()});
  }
};

}  // namespace bl55::cli
