#pragma once

#include <filesystem>

#include "stimulus/import/lines.hpp"
#include "stimulus/import/samples.hpp"

namespace bl55::capture {

// Each text format has a test for its first lines, and a reader. Readers throw InputError.

// Formats of signals. `recording` only takes their complaints, and says when to stop.

[[nodiscard]] bool is_vcd(std::string_view line);
void read_vcd(Lines& lines, Recording& recording, SampleSink& sink);

[[nodiscard]] bool is_sample_table(const std::vector<std::string>& head);
[[nodiscard]] bool is_table_without_rows(const std::vector<std::string>& head);
void read_sample_table(Lines& lines, Recording& recording, SampleSink& sink);

/// `start` is the file's first few thousand bytes.
[[nodiscard]] bool is_spice_raw(std::string_view start);
void read_spice_raw(std::istream& stream, Recording& recording, SampleSink& sink);

[[nodiscard]] bool is_fst(std::string_view start);
void read_fst(const std::filesystem::path& path, Recording& recording, SampleSink& sink);

/// Gives a member's next bytes, which last until the next call; none at its end.
using Member = std::function<std::string_view()>;
/// Opens a member by name. Null if there is none.
using Archive = std::function<Member(const std::string& name)>;

[[nodiscard]] Archive open_zip(const std::filesystem::path& path);
void read_sigrok_session(const Archive& archive, Recording& recording, SampleSink& sink);

// Formats of decoded traffic.

[[nodiscard]] bool is_saleae_header(std::string_view line);
void read_saleae(Lines& lines, Recording& recording);

[[nodiscard]] bool is_dsview_header(std::string_view line);
void read_dsview(Lines& lines, Recording& recording);

[[nodiscard]] bool is_sigrok_text(std::string_view line);
void read_sigrok_text(Lines& lines, Recording& recording);

[[nodiscard]] bool is_kernel_trace(std::string_view line);
void read_kernel_trace(Lines& lines, Recording& recording);

[[nodiscard]] bool is_i2c_command(std::string_view line);
[[nodiscard]] bool is_i2c_command_in_comment(std::string_view line);
void read_i2c_commands(Lines& lines, Recording& recording);

}  // namespace bl55::capture
