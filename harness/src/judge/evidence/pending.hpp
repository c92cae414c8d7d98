#pragma once

#include <set>
#include <vector>

#include "bl55/judge/bin.hpp"
#include "bl55/judge/compared.hpp"
#include "bl55/model/board.hpp"
#include "bl55/model/knowledge.hpp"

namespace bl55 {

/// Places where something has left a mark, or places that a comparison has looked at.
struct Trace {
  enum class Place : std::uint8_t {
    Reply,        ///< The ACK or data of the byte now on the bus.
    NextAddress,  ///< The ACK of the chip's next address.
    NextFrame,    ///< The pins as the next frame starts.
    ReadSource,
  };

  RegisterSet registers{};
  Ram ram{};
  EnumSet<Place> places{};

  [[nodiscard]] bool meets(const Trace& other) const;
  Trace& operator|=(const Trace& other);
  Trace& operator-=(const Trace& other);
  bool operator==(const Trace&) const = default;
};

/// One chip's bins that have happened, each held until its effect is compared or overwritten.
class PendingBins {
 public:
  explicit PendingBins(std::set<Bin>& hits) : hits_(hits) {}

  void hit(const Bin& bin) { hits_.insert(bin); }
  void hold(const Bin& bin, const Trace& effect, Time now);
  /// `results` now depend on `causes` and on nothing else. They may overlap.
  void flow(const Trace& causes, const Trace& results, Time now);
  void overwrite(const Trace& places) { flow({}, places, {}); }
  /// Counts the bins that left a mark in these places no later than `until`.
  void compare(const Trace& places, Time until = Time::max());
  void clear() { held_.clear(); }
  [[nodiscard]] bool empty() const { return held_.empty(); }

 private:
  struct Held {
    Bin bin;
    Trace effect;
    Time since;
  };

  std::set<Bin>& hits_;
  std::vector<Held> held_;
};

}  // namespace bl55
