#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/support/process.hpp"
#include "bl55/clone/clone.hpp"
#include "design/clone/cache.hpp"

namespace bl55::clone {

/// Verilator's options and the C++ compiler, for one kind of build.
class Toolchain {
 public:
  explicit Toolchain(const BuildOptions& options);

  [[nodiscard]] const std::vector<std::string>& verilator_flags() const { return verilator_flags_; }

  /// Of all but the design that decides what a build gives: tools, flags and the shim.
  [[nodiscard]] const Digest& digest() const { return digest_; }

  /// The object file of Verilator's runtime: the installed one if it fits, or else one in `folder`.
  [[nodiscard]] std::filesystem::path runtime(const std::filesystem::path& folder) const;

  /// Compiles one of the shim's sources in `work`, beside what is there, into `<name>.o`.
  [[nodiscard]] ProcessResult compile(const std::string& name, const std::filesystem::path& work,
                                      const std::vector<std::string>& more_flags = {}) const;

  [[nodiscard]] ProcessResult link(const std::vector<std::string>& objects,
                                   const std::filesystem::path& library) const;

 private:
  std::vector<std::string> compiler_;
  std::vector<std::string> compiler_flags_;
  std::vector<std::string> libraries_;
  std::vector<std::string> verilator_flags_;
  Digest digest_;
};

/// Changes when the program on PATH is replaced. Empty if there is none.
[[nodiscard]] std::string tool_identity(const std::string& program);

}  // namespace bl55::clone
