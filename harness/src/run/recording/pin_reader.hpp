#pragma once

#include <memory>

#include "run/recording/survey.hpp"

namespace bl55::recording {

/// Turns the recorded values of the COM and SEG pins into the levels that the judge takes.
class PinReader {
 public:
  using Sink = std::function<void(Time, const Voltages&)>;

  virtual ~PinReader() = default;
  /// The values from `time` on. Gives the sink all levels up to then, in order.
  virtual void take(Time time, Probes::Values values) = 0;
};

[[nodiscard]] std::unique_ptr<PinReader> make_pin_reader(const Survey& survey,
                                                         PinReader::Sink sink);

}  // namespace bl55::recording
