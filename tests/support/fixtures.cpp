#include "support/fixtures.hpp"

#include "bl55/support/installation.hpp"
#include "build_facts.hpp"

namespace bl55::test {

std::filesystem::path source_path(const std::filesystem::path& relative) {
  return BL55_SOURCE_DIR / relative;
}

std::filesystem::path Folder::write(const std::filesystem::path& name,
                                    std::string_view text) const {
  std::filesystem::path file = path() / name;
  std::filesystem::create_directories(file.parent_path());
  write_file(file, text);
  return file;
}

ProcessResult run_bl55(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), installation_root() / "bin/bl55");
  return run_process(arguments);
}

}  // namespace bl55::test
