#pragma once

#include "bl55/clone/clone.hpp"
#include "bl55/model/chip.hpp"
#include "debug/wave/signals.hpp"

namespace bl55::wave {

/// What the harness knows at one moment.
struct Readings {
  bool mismatch = false;
  std::int64_t step = 0;
  int line = 0;
  BusLines master{};
  BusLines wire{};
  Chip model{};
  Pins pins{};
  std::uint32_t pulls = 0;
  std::optional<State> probed{};
};

/// The harness's own signals in a wave: `mismatch`, and the scopes bus, expected and actual.
class Panel {
 public:
  /// `clone` is null when the model runs alone.
  Panel(Signals& signals, const Part& part, const CloneTraits* clone);

  void show(Stamp time, const Readings& readings);
  void show_decoded(Stamp time, std::string text);

 private:
  struct Watched {
    int signal = 0;
    std::function<std::int64_t(const Readings&)> read;  ///< Negative while unknown.
    std::int64_t shown = -1;
  };

  int declare(const char* scope, const std::string& name, int width);
  void add(const char* scope, const std::string& name, int width,
           std::function<std::int64_t(const Readings&)> read);
  void add_pins(const char* scope, const Part& part, const Pins& (*pins)(const Readings&));
  void add_state(const char* scope, const Part& part, RegisterSet registers, int columns,
                 const State* (*state)(const Readings&));

  Signals& signals_;
  std::vector<Watched> watched_;
  int decoded_ = 0;
};

}  // namespace bl55::wave
