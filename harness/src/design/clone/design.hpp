#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/support/process.hpp"
#include "design/clone/clone_file.hpp"
#include "design/clone/netlist.hpp"

namespace bl55::clone {

/// A clone's sources, as Verilator reads them. Every member throws InputError.
class Design {
 public:
  /// `work` is a folder for intermediate files.
  Design(CloneFile file, std::filesystem::path work);

  /// The clone file, as it applies to the Verilog.
  [[nodiscard]] const CloneFile& file() const { return file_; }

  /// The clone file's top; if it names none, every module that could be one.
  [[nodiscard]] std::vector<TopModule> top_modules();

  /// Writes the C++ for a wrapper around the top into `output`.
  void verilate(const std::string& wrapper, const std::vector<std::string>& flags,
                const std::filesystem::path& output);

  /// Every file that the C++ came from, and each place where a new file would be found first.
  [[nodiscard]] std::vector<std::filesystem::path> inputs(
      const std::filesystem::path& output) const;

 private:
  void add_source(const std::string& path);
  [[nodiscard]] ProcessResult verilator(const std::vector<std::string>& arguments) const;

  CloneFile file_;
  std::filesystem::path work_;
  std::vector<std::string> sources_;
  std::vector<std::string> search_path_;
  std::vector<std::string> language_;
};

}  // namespace bl55::clone
