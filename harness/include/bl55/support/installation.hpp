#pragma once

#include <filesystem>
#include <string_view>

namespace bl55 {

[[nodiscard]] std::string_view version();

/// The folder that holds bin/bl55, share/bl55 and lib/bl55: $BL55_ROOT if set, or else the one
/// around the running program, or else the one given to `suggest_installation_root`, or else the
/// build tree. Throws InputError if there is none.
[[nodiscard]] std::filesystem::path installation_root();

/// For programs that link the harness and live elsewhere. Call it before anything else.
void suggest_installation_root(const std::filesystem::path& root);

/// The folder with rtl/ and vectors/ in it: share/bl55, or for a build tree the checkout.
[[nodiscard]] std::filesystem::path data_directory();

}  // namespace bl55
