#pragma once

#include <filesystem>
#include <set>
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

  /// What `top_modules` found that the user should know.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

  /// Writes the C++ for a wrapper around the top into `output`. Without `timing`, delays are
  /// ignored.
  void verilate(const std::string& wrapper, const Timing* timing,
                const std::vector<std::string>& flags, const std::filesystem::path& output);

  /// Every file that the C++ came from, and each place where a new file would be found first.
  [[nodiscard]] std::vector<std::filesystem::path> inputs(
      const std::filesystem::path& output) const;

 private:
  enum class Use : bool { Whole, AsNeeded };

  void add_source(const std::string& path, Use use);
  [[nodiscard]] ProcessResult verilator(const std::vector<std::string>& arguments) const;

  CloneFile file_;
  std::filesystem::path work_;
  std::vector<std::string> sources_;  ///< As Verilator's arguments.
  std::set<std::filesystem::path> copied_;
  std::set<std::string_view> modelled_cells_;
  std::vector<std::string> notes_;
  std::vector<std::string> search_path_;
  std::vector<std::string> language_;
};

}  // namespace bl55::clone
