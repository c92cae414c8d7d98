#pragma once

#include <vector>

#include "stimulus/import/recording.hpp"

namespace bl55::capture {

/// A signal in a capture: a bit, a vector of bits, or a voltage.
struct Channel {
  std::string name{};  ///< With its scopes, joined by dots, and without a vector's range.
  std::string id{};    ///< The same for all names of one signal.
  int index = 0;       ///< Its column or number, for the reader.
  bool is_voltage = false;
  int width = 1;
  int lowest = 0;        ///< The number of a vector's rightmost bit.
  bool ascends = false;  ///< As in [0:7].
  bool is_of_vector = false;
  int bit = 0;  ///< Its place in that vector, from the right.

  [[nodiscard]] bool is_bit() const { return width == 1 && !is_voltage; }
};

/// Takes a range such as [7:0] off the name. Without a `width` the range gives it, if there is one.
void make_vector(Channel& channel, std::optional<int> width);
/// A vector's bit, counted from the right.
[[nodiscard]] Channel bit_of(const Channel& vector, int bit);
/// The bits that `wanted` names, if it is one such as "port[3]", of the vectors among `channels`.
[[nodiscard]] std::vector<Channel> bits_named(const std::vector<Channel>& channels,
                                              std::string_view wanted);

/// The name without its scopes, in lower case. SPICE's v(x1.com0) gives com0.
[[nodiscard]] std::string leaf_of(std::string_view name);

/// Whether the user's `wanted` is this name, or its last parts, in any letter case, and with or
/// without SPICE's v().
[[nodiscard]] bool answers_to(std::string_view name, std::string_view wanted);

/// Whether `wanted` names the channel or a bit of it.
[[nodiscard]] bool may_answer_to(const Channel& channel, std::string_view wanted);
/// Whether --scl, --sda or the name itself could pick this channel.
[[nodiscard]] bool may_be_picked(const Channel& channel, const ReadOptions& options);

/// The channel that the user names, or else the one whose name says it is this line ("scl" or
/// "sda"). `option` is how the user names it, for messages. Empty if names do not tell. Throws if
/// several fit equally, or none has the user's name.
[[nodiscard]] std::optional<Channel> pick_by_name(const std::vector<Channel>& channels,
                                                  std::string_view line, const std::string& wanted,
                                                  std::string_view option,
                                                  const Recording& recording);

/// The first few names, for a message.
[[nodiscard]] std::string list_names(const std::vector<Channel>& channels);

}  // namespace bl55::capture
