#pragma once

#include "bl55/vector/vector.hpp"

namespace bl55 {

struct BusTiming {
  Frequency speed = default_bus_speed;
  std::optional<Time> hold{};
  std::optional<Time> setup{};
  SpikesStep spikes{};
  bool void_messages = true;  ///< False gives `SP` a clock between its START and STOP.
  std::optional<Time> high{};

  void apply(const TimingStep& step);
  bool operator==(const BusTiming&) const = default;
};

/// The master's levels from a time on, counted from the start of a token.
struct Edge {
  Time at{};
  BusLines lines{};
};

/// An I2C master that turns tokens into timed edges. It never looks at the bus.
class Master {
 public:
  struct Waveform {
    std::vector<Edge> edges;
    Time length{};
  };

  /// `next` is the token after this one, if it is known: with a negative hold time its first bit
  /// goes out before this token ends. The result is valid until the next call.
  const Waveform& send(const Token& token, const Token* next, const BusTiming& timing);

 private:
  struct Durations {
    Time low{};
    Time high{};
    Time condition{};  ///< Set-up and hold of S and P.
    Time data{};       ///< From the fall of SCL to the change of SDA.
    Time early{};      ///< From the change of SDA to the fall of SCL, with a negative hold.
  };

  void set_timing(const BusTiming& timing);
  void move(Time after, BusLines lines);
  void rise_with(bool sda);
  void fall(Time after, std::optional<bool> next_sda);
  void add_spikes(const SpikesStep& spikes, BusLines initial);

  Waveform waveform_;
  std::optional<BusTiming> timing_;
  Durations durations_{};
  BusLines lines_{};
  unsigned spikes_sent_ = 0;
};

}  // namespace bl55
