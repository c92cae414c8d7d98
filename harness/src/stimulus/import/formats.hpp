#pragma once

#include <filesystem>

#include "stimulus/import/lines.hpp"

namespace bl55::capture {

// Each text format has a test for one line that only it has, and a reader. Readers throw
// InputError.

[[nodiscard]] bool is_vcd(std::string_view line);
void read_vcd(Lines& lines, Recording& recording);

[[nodiscard]] bool is_saleae_header(std::string_view line);
void read_saleae(Lines& lines, Recording& recording);

[[nodiscard]] bool is_sigrok_text(std::string_view line);
void read_sigrok_text(Lines& lines, Recording& recording);

[[nodiscard]] bool is_i2c_command(std::string_view line);
void read_i2c_commands(Lines& lines, Recording& recording);

[[nodiscard]] bool is_sample_row(std::string_view line);
void read_sample_table(Lines& lines, Recording& recording);

/// Hands an archive member's bytes to `take`, block by block, until that returns false.
/// Returns whether the member exists.
using Archive =
    std::function<bool(const std::string& name, const std::function<bool(std::string_view)>& take)>;

[[nodiscard]] Archive open_zip(const std::filesystem::path& path);
void read_sigrok_session(const Archive& archive, Recording& recording);

}  // namespace bl55::capture
