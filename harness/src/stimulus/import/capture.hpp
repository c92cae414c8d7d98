#pragma once

#include <filesystem>
#include <iosfwd>

#include "bl55/model/part.hpp"
#include "stimulus/import/samples.hpp"

namespace bl55::capture {

/// Finds the format and reads the traffic, without holding the file in memory.
/// Throws InputError, also if there is no transfer in it.
[[nodiscard]] Recording read_capture(const std::filesystem::path& path, const ReadOptions& options);

/// Gives `sink` the signals in a file. Throws InputError, also for a log of decoded traffic.
void read_signals(const std::filesystem::path& path, Recording& recording, SampleSink& sink);

/// As `read_capture`, for the formats that are lines of text.
[[nodiscard]] Recording read_text_capture(std::istream& stream, const std::string& file,
                                          const ReadOptions& options);

enum class AddressWidth : std::uint8_t { Seven, Eight };

/// Turns the addresses that a decoder printed into the bytes on the wire. Unless `width` is given,
/// it follows from the addresses themselves, or else from the one that `part` answers to.
void resolve_addresses(Recording& recording, const Part& part, std::optional<AddressWidth> width);

/// Whether the traffic is for the part with SA0 high and not for the one with it low.
[[nodiscard]] bool uses_sa0(const Recording& recording, const Part& part);

}  // namespace bl55::capture
