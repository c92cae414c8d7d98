#include "design/clone/vhdl.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "design/clone/ghdl_repair.hpp"
#include "design/clone/toolchain.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

bool declares_entity(const std::string& vhdl, const std::string& name) {
  std::istringstream words(lowercase(vhdl));
  for (std::string before, word; words >> word; before = word) {
    if (before == "entity" && word == lowercase(name)) return true;
  }
  return false;
}

void lower_paths_into_dut(Text& expression) {
  std::string& text = expression.text;
  for (size_t at = 0; (at = text.find("dut.", at)) != std::string::npos;) {
    for (; at < text.size() && (is_identifier(std::string{'_', text[at]}) || text[at] == '.');
         ++at) {
      text[at] = static_cast<char>(std::tolower(static_cast<unsigned char>(text[at])));
    }
  }
}

}  // namespace

std::vector<std::string> copy_vhdl(const CloneFile& file, const fs::path& folder) {
  std::vector<std::string> names;
  for (const Text& source : file.sources) {
    if (!is_vhdl(source.text)) continue;
    fs::path name = fs::path(source.text).filename();
    if (fs::exists(folder / name) || name.string().starts_with('-')) {
      name = std::to_string(names.size()) / name;
    }
    write_file(folder / name, decode_text(read_file(file.folder / source.text)));
    names.push_back(name);
  }
  return names;
}

bool is_vhdl(const fs::path& source) {
  const std::string extension = lowercase(source.extension().string());
  return extension == ".vhd" || extension == ".vhdl";
}

bool has_vhdl_top(const CloneFile& file) {
  const auto vhdl = [](const Text& source) { return is_vhdl(source.text); };
  if (std::ranges::all_of(file.sources, vhdl)) return true;
  for (const Text& source : file.sources) {
    if (vhdl(source) &&
        declares_entity(decode_text(read_file(file.folder / source.text)), file.top.text)) {
      file.fail(file.top.position,
                "a VHDL top cannot hold Verilog modules; a Verilog top can hold a VHDL entity");
    }
  }
  return false;
}

CloneFile as_translated(CloneFile file) {
  file.top.text = lowercase(file.top.text);
  file.parameters.clear();
  if (file.level.twelfths) lower_paths_into_dut(*file.level.twelfths);
  const auto lower = [](PortTexts& texts) {
    for (Text& text : texts) text.text = lowercase(text.text);
  };
  for (auto& port : file.ports) lower(port.second);
  for (Switch& one : file.switches) {
    lower(one.com);
    lower(one.seg);
    lower_paths_into_dut(one.twelfths);
  }
  if (file.ram_probe) lower_paths_into_dut(*file.ram_probe);
  for (auto& probe : file.register_probes) lower_paths_into_dut(probe.second);
  return file;
}

std::string translate_vhdl(const CloneFile& file, const fs::path& work) {
  if (tool_identity("ghdl").empty()) {
    file.fail(file.sources_position, "VHDL needs GHDL, which is not on PATH (apt install ghdl)");
  }
  const bool is_top = has_vhdl_top(file);
  const fs::path folder = work / "vhdl";
  std::vector<std::string> arguments{"-fsynopsys", "-frelaxed", "--latches", "--mb-comments"};
  for (const Setting& generic : is_top ? file.parameters : std::vector<Setting>()) {
    arguments.push_back(fmt::format("-g{}={}", generic.name.text, generic.value.text));
  }
  for (const std::string& name : copy_vhdl(file, folder)) arguments.push_back(name);
  arguments.emplace_back("-e");
  if (is_top && !file.top.text.empty()) arguments.push_back(file.top.text);

  const auto synthesize = [&](const std::string& standard, const std::string& format) {
    std::vector<std::string> command{"ghdl", "synth", "--std=" + standard, "--out=" + format};
    command.insert(command.end(), arguments.begin(), arguments.end());
    return run_process(command, folder, folder / format);
  };
  std::string complaints;
  for (const std::string standard : {"08", "93c"}) {
    ProcessResult result = synthesize(standard, "verilog");
    if (result.status == 0) result = synthesize(standard, "raw-vhdl");
    if (result.status != 0) {
      if (complaints.empty()) complaints = result.output.substr(0, 2000);
      continue;
    }
    try {
      return repair_ghdl_verilog(read_file(folder / "verilog"), read_file(folder / "raw-vhdl"),
                                 is_top ? NameCase::Lower : NameCase::Keep, folder);
    } catch (const InputError& error) {
      file.fail(file.sources_position, error.what());
    }
  }
  file.fail(
      file.sources_position,
      fmt::format(
          "GHDL cannot synthesize the clone:\n{}{}", trimmed(decode_text(complaints)),
          is_top
              ? "\nWith `simulator: ghdl` it is simulated as it is, and need not be synthesizable."
              : ""));
}

}  // namespace bl55::clone
