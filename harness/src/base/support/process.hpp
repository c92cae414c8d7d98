#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace bl55 {

struct ProcessResult {
  int status = 0;      ///< The exit status, or 128 plus the signal that ended it.
  std::string output;  ///< Standard output and standard error together.
};

/// Runs a program from PATH, with no shell, in `directory` if one is given.
/// With `output_file`, standard output goes there instead. Throws InputError if it is not
/// installed.
ProcessResult run_process(const std::vector<std::string>& arguments,
                          const std::filesystem::path& directory = {},
                          const std::filesystem::path& output_file = {});

/// One word for a shell, for commands that we print.
[[nodiscard]] std::string shell_quoted(std::string_view word);

}  // namespace bl55
