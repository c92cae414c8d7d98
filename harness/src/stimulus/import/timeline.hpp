#pragma once

#include <iosfwd>

#include "bl55/vector/vector.hpp"
#include "stimulus/import/recording.hpp"

namespace bl55::capture {

struct WriteOptions {
  std::vector<Device> devices{};
  std::optional<Frequency> external_clock{};
  Frequency untimed_speed = default_bus_speed;  ///< For a capture that does not show one.
  bool expectations = true;
};

/// Writes the recording as a vector whose master keeps the recorded times. Its addresses must be
/// resolved. Throws InputError if the vector would pass a limit of the reader.
void write_vector(std::ostream& out, const Recording& recording, const WriteOptions& options);

/// A line per transfer: its time in seconds, then its tokens with every ACK and read value.
void list_transfers(std::ostream& out, const Recording& recording);

}  // namespace bl55::capture
