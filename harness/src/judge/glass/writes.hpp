#pragma once

#include "judge/expect/picture.hpp"

namespace bl55 {

/// The pixels that data has lately changed, and which may therefore show either value.
class RecentWrites {
 public:
  void clear() { *this = {}; }

  /// The picture has gone from `before` to `after`, and the glass has until `settled` to follow.
  /// Any unknown pixel may have changed too.
  void add(const Picture& before, const Picture& after, Time settled);
  /// A chip may store a column of the byte on the bus before the model does (bus.abort).
  void set_under_way(Columns columns) { under_way_ = columns; }

  /// The pixels that may have changed at any moment from `time` on.
  [[nodiscard]] Glass unsettled(Time time) const;
  /// When the latest write must have shown.
  [[nodiscard]] Time settled() const { return settled_; }
  /// The same for the latest that changed a known pixel.
  [[nodiscard]] Time change_settled() const { return change_settled_; }

 private:
  std::array<std::array<Time, max_segs>, max_coms> pixels_{};
  Time settled_{};
  Time change_settled_{};
  Columns under_way_ = 0;
};

}  // namespace bl55
