#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/files.hpp"
#include "base/support/process.hpp"

namespace bl55::test {

/// A path under the root of the checkout.
std::filesystem::path source_path(const std::filesystem::path& relative);

/// A temporary folder to put a test's input in.
class Folder : public TemporaryDirectory {
 public:
  std::filesystem::path write(const std::filesystem::path& name, std::string_view text) const;
};

/// Runs the bl55 command that was built with these tests.
ProcessResult run_bl55(std::vector<std::string> arguments);

}  // namespace bl55::test
