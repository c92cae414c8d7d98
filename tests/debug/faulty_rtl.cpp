#include "debug/faulty_rtl.hpp"

#include <fmt/core.h>

#include "bl55/support/installation.hpp"
#include "design/clone/clone_file.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace fs = std::filesystem;
namespace {

struct Edit {
  Bug bug;
  const char* file;
  std::string right;
  std::string wrong;  ///< Takes the place of `right` in that variant.
  std::string declarations{};
};

const std::vector<Edit> edits{
    {Bug::WrapsEarly, "bl55_pcf_writer.sv", "pointer_o != LastColumn", "pointer_o < 6'd38"},
    {Bug::RowsReversed, "bl55_pcf_writer.sv", "~stored_q", "stored_q ^ 3'd4"},
    {Bug::LosesBlink, "bl55_pcf_commands.sv", "<= opcode_i[1:0];", "{1'b0, opcode_i[0]}"},
    {Bug::WrongAck, "bl55_pcf_writer.sv", "{2'b0, spills}", "3'd0"},
    {Bug::ShiftedGlass, "bl55_drive.sv", ": row_i;", "row_i << 1"},
    {Bug::WrongPolarity, "bl55_drive.sv", "<= polarity_b_i;", "!polarity_b_i"},
    {Bug::FrameLate, "bl55_drive.sv", "'1 : ", "stale[selected_i]",
     "logic [Segs-1:0] stale[16];\n"
     "always_ff @(posedge clk_i) begin\n"
     "  if (!bl55076.rst_ni) for (int i = 0; i < 16; i++) stale[i] <= '0;\n"
     "  else if (step_i && new_slot_i) stale[selected_i] <= row_i;\n"
     "end\n"},
    {Bug::WearsOut, "bl55_drive.sv", "'1 : ", "row_i | Segs'({age >= 100_000, 3'd0})",
     "int age;\n"
     "always_ff @(posedge clk_i) begin\n"
     "  if (!bl55076.rst_ni) age <= 0;\n"
     "  else if (step_i && !new_slot_i && selected_i[Coms-1]) age <= age + 1;\n"
     "end\n"},
};

void replace(std::string& text, const std::string& from, const std::string& to) {
  const size_t at = text.find(from);
  if (at == std::string::npos) throw std::logic_error("our RTL no longer holds: " + from);
  text.replace(at, from.size(), to);
}

// An anchor that ends in ';' is an operator and the expression to replace. One that ends in a
// space comes just before that expression.
void apply(std::string& text, const Edit& edit) {
  const std::string choice =
      fmt::format("bl55076.bug_i == {} ? ({}) : ", static_cast<int>(edit.bug), edit.wrong);
  const std::string& right = edit.right;
  const size_t operand = right.find(' ') + 1;
  replace(text, right,
          right.ends_with(' ')   ? right + choice
          : right.ends_with(';') ? right.substr(0, operand) + choice + right.substr(operand)
                                 : fmt::format("({}{})", choice, right));
  replace(text, "endmodule", edit.declarations + "endmodule");
}

// Tests run side by side in one folder, and a rewritten file would look changed to the cache.
void update(const fs::path& path, std::string_view text) {
  if (!fs::exists(path) || read_file(path) != text) write_file(path, text);
}

fs::path write_faulty_clone() {
  const auto file = clone::read_clone_file(source_path("rtl/clones/bl55076.yaml"));
  const fs::path folder = installation_root() / "faulty/clones";
  fs::create_directories(folder);
  for (const clone::Text& source : file.sources) {
    std::string text = read_file(file.folder / source.text);
    for (const Edit& edit : edits) {
      if (source.text.ends_with(edit.file)) apply(text, edit);
    }
    if (source.text.ends_with("bl55076.sv")) replace(text, ") (\n", ") (input int bug_i,\n");
    update((folder / source.text).lexically_normal(), text);
  }
  update(folder / "faulty.yaml", file.bytes + "tie: {bug_i: $variant}\n");
  return folder / "faulty.yaml";
}

}  // namespace

fs::path faulty_clone_file() {
  static const fs::path file = write_faulty_clone();
  return file;
}

Setup faulty_setup(Bug bug, Comparison comparison) {
  static const auto clone = load_clone(faulty_clone_file());
  return {.clone = clone->variant(static_cast<std::uint32_t>(bug)), .comparison = comparison};
}

std::vector<std::string> against(Bug bug, std::vector<std::string> arguments) {
  arguments.insert(arguments.end(), {"--clone", faulty_clone_file(), "--compare", "exact",
                                     "--variant", std::to_string(static_cast<int>(bug))});
  return arguments;
}

}  // namespace bl55::test
