#pragma once

#include <vector>

#include "stimulus/import/recording.hpp"

namespace bl55::capture {

/// A one-bit signal in a capture.
struct Channel {
  std::string name;  ///< With its scopes, joined by dots.
  std::string id;    ///< The same for all names of one signal.
  int index = 0;     ///< Its column or bit, for the reader.
};

/// Whether the user's `wanted` is this name, or its last parts, in any letter case.
[[nodiscard]] bool answers_to(std::string_view name, std::string_view wanted);

/// Whether --scl, --sda or the name itself could pick this channel.
[[nodiscard]] bool may_be_picked(std::string_view name, const ReadOptions& options);

/// The channel that the user names, or else the one whose name says it is this line ("scl" or
/// "sda"). Empty if names do not tell. Throws if several fit equally, or none has the user's name.
[[nodiscard]] std::optional<Channel> pick_by_name(const std::vector<Channel>& channels,
                                                  std::string_view line, const std::string& wanted,
                                                  const Recording& recording);

/// The first few names, for a message.
[[nodiscard]] std::string list_names(const std::vector<Channel>& channels);

}  // namespace bl55::capture
