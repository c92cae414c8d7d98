// Runs each `console` block of the guides in a folder that has copies of what they refer to.
#include <gmock/gmock.h>

#include <sstream>

#include "bl55/support/installation.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

namespace fs = std::filesystem;

struct Shown {
  std::string command;
  std::vector<std::string> lines{};
};

std::vector<Shown> commands_in(const std::string& page) {
  std::vector<Shown> commands;
  std::istringstream text(read_file(source_path(page)));
  bool in_block = false;
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with("```")) {
      in_block = line == "```console";
    } else if (in_block && line.starts_with("$ ")) {
      commands.push_back({line.substr(2)});
    } else if (in_block && !commands.empty()) {
      commands.back().lines.push_back(line);
    }
  }
  return commands;
}

// The lines must come in this order. "..." stands for any text.
void expect_output(const Shown& shown, const std::string& output) {
  size_t at = 0;
  for (const std::string& line : shown.lines) {
    at = output.find(line.substr(0, line.find("...")), at);
    ASSERT_NE(at, std::string::npos) << shown.command << " does not print\n"
                                     << line << "\nbut\n"
                                     << output;
  }
}

class Guide : public testing::TestWithParam<const char*> {};

TEST_P(Guide, ShowsWhatItsCommandsPrint) {
  const Folder folder;
  for (const char* name : {"examples", "rtl", "vectors"}) {
    fs::copy(source_path(name), folder.path() / name, fs::copy_options::recursive);
  }
  const std::vector<Shown> commands = commands_in(GetParam());
  ASSERT_FALSE(commands.empty());
  for (const Shown& shown : commands) {
    // That is how a guide gives the reader a file.
    if (shown.command.starts_with("cat ") && !fs::exists(folder.path() / shown.command.substr(4))) {
      std::string text;
      for (const std::string& line : shown.lines) text += line + "\n";
      folder.write(shown.command.substr(4), text);
    }
    const ProcessResult result =
        run_process({"sh", "-c", "PATH=$0:$PATH; " + shown.command, installation_root() / "bin"},
                    folder.path());
    EXPECT_LE(result.status, shown.lines.empty() ? 0 : 1) << shown.command << "\n" << result.output;
    expect_output(shown, result.output);
  }
}

INSTANTIATE_TEST_SUITE_P(Pages, Guide,
                         testing::Values("README.md", "docs/verify.md", "docs/explain.md",
                                         "docs/check.md", "docs/golden.md", "docs/random.md",
                                         "docs/import.md", "docs/debugging.md",
                                         "docs/clone-file.md"));

}  // namespace
}  // namespace bl55::test
