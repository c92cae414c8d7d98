#pragma once

#include "bl55/campaign/verdict.hpp"

namespace bl55 {

enum class Colour : std::uint8_t { Off, On };

/// A name from a file must not be able to move the cursor or forge a line.
[[nodiscard]] std::string printable(std::string text);
[[nodiscard]] std::string indented(std::string_view lines);

/// "model and RTL disagree", or whichever it is.
[[nodiscard]] std::string headline(const Finding& finding, const RunDescription& run);

/// The place, the headline, the signal with both values, the time and the rule: a few lines.
[[nodiscard]] std::string finding_text(const Entry& entry, const RunDescription& run);

/// One line, and for a failure the finding and its explanation below it.
[[nodiscard]] std::string entry_text(const Entry& entry, const RunDescription& run, Colour colour);

[[nodiscard]] std::string verdict_text(std::span<const RuleVerdict> verdicts, Colour colour);

/// What the run leaves out, for its first lines.
[[nodiscard]] std::string notes_text(const RunDescription& run);
/// Which rules make the verdict incomplete, and why. Empty if it is not.
[[nodiscard]] std::string incomplete_text(const Results& results);
/// What was compared, what was unknown, and how many vectors passed.
[[nodiscard]] std::string summary_text(const Results& results, Colour colour);

}  // namespace bl55
