#pragma once

#include "bl55/internal/glass_layout.hpp"
#include "bl55/report/text.hpp"
#include "debug/recording/witness.hpp"

namespace bl55::recording {

/// The check as the results of a run: an entry for each broken rule, or one that passed, or one
/// that is skipped because the verdict is incomplete.
[[nodiscard]] Results results_of(const CheckOptions& options, const CheckResult& check,
                                 const Witness& witness);

/// The C rules that the recording confirms or contradicts, a line for each.
[[nodiscard]] std::string choices_text(const CheckResult& check, const Witness& witness);
/// How much was compared.
[[nodiscard]] std::string compared_text(const CheckResult& check);
/// "passed", "failed" or "incomplete".
[[nodiscard]] std::string_view verdict_word(const Results& results);

/// One page that needs no other file.
[[nodiscard]] std::string check_page(const Results& results, const CheckResult& check,
                                     const Witness& witness,
                                     const std::optional<GlassLayout>& glass);

/// The bus and the levels as the judge took them, in the frames before the first failure.
/// Returns false if there are none to show.
bool write_check_wave(const std::filesystem::path& path, const Witness& witness);

}  // namespace bl55::recording
