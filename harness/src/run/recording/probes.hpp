#pragma once

#include <set>

#include "design/shim/decoders.hpp"
#include "judge/expect/sample.hpp"
#include "run/recording/options.hpp"
#include "run/recording/port_expression.hpp"
#include "stimulus/import/samples.hpp"

namespace bl55::recording {

/// The chip's pins among the signals of a recording.
struct Probes {
  using Values = PortExpression::Values;

  /// A line that is high or low, whether a bit or a voltage shows it.
  struct Line {
    PortExpression source;
    capture::BusLevel level;

    bool read(Values values) { return level.read(source.bit(values, 0)); }
  };
  /// What the chip itself does to an open-drain line: a pull, or a pad's enable and value.
  struct Driver {
    PortExpression enable;
    std::optional<PortExpression> value{};

    [[nodiscard]] Pull read(Values values) const;
  };
  /// Where the bits of one pin begin in one of `ports`.
  struct Place {
    int pin = 0;  ///< Among Voltages::pins.
    int port = 0;
    int offset = 0;
  };
  /// The pins' codes, or one switch of each pin.
  struct Bank {
    std::vector<Place> places{};
    std::optional<PortExpression> twelfths{};
  };
  struct VoltagePin {
    int pin = 0;
    int slot = 0;
  };

  std::vector<capture::Channel> channels{};  ///< By slot.
  std::size_t first_pin_slot = 0;            ///< No pin rests on an earlier one.
  std::optional<Line> scl{}, sda{}, sync{}, reset_n{};
  std::optional<Driver> sda_driver{}, scl_driver{}, sync_driver{};
  clone::Level level{};
  std::vector<PortExpression> ports{};
  std::vector<Bank> banks{};
  std::vector<VoltagePin> voltages{};  ///< In place of banks.
  std::optional<std::string> scope{};  ///< In which a clone's ports were found.

  /// A bit for each of Voltages::pins.
  [[nodiscard]] pins::Bits observed() const;
  /// For pins that are codes or switches.
  [[nodiscard]] Voltages decode(Values values) const;
  /// For pins that are averaged: those that are 1, and those that are neither 0 nor 1.
  [[nodiscard]] std::pair<pins::Bits, pins::Bits> high_and_unknown(Values values) const;
};

/// Finds the probes by the pins' names, or by a clone's ports.
class ProbeFinder {
 public:
  /// Throws InputError if the options name a pin that the part lacks.
  ProbeFinder(const CheckOptions& options, const capture::Recording& file);

  [[nodiscard]] bool may_want(const capture::Channel& channel) const;
  /// Throws InputError unless it finds SCL and SDA.
  [[nodiscard]] Probes find(const std::vector<capture::Channel>& offered,
                            const capture::TimeBase& base) const;

 private:
  const CheckOptions& options_;
  const capture::Recording& file_;
  std::set<std::string> names_;  ///< Those that may matter, as `pin_key` gives them.
};

/// "com0" or "seg39", for one of Voltages::pins.
[[nodiscard]] std::string pin_name(int pin);

}  // namespace bl55::recording
