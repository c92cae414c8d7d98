#include "judge/glass/writes.hpp"

namespace bl55 {

void RecentWrites::add(const Picture& before, const Picture& after, Time settled) {
  settled_ = settled;
  const bool swaps = after.blink == Picture::Blink::Swaps;
  for (int com = 0; com < max_coms; ++com) {
    const auto may_differ = [com](const Pattern& a, const Pattern& b) {
      return (a.lit[com] ^ b.lit[com]) | ~(a.known[com] & b.known[com]);
    };
    const Columns changed =
        may_differ(before.shown, after.shown) | (swaps ? may_differ(before.other, after.other) : 0);
    if ((changed & after.shown.known[com]) != 0) change_settled_ = settled;
    for (Columns rest = changed & (column_bit(max_segs) - 1); rest != 0; rest &= rest - 1) {
      pixels_[com][std::countr_zero(rest)] = settled;
    }
  }
}

Glass RecentWrites::unsettled(Time time) const {
  Glass pixels;
  pixels.fill(under_way_);
  for (int com = 0; com < max_coms && time < settled_; ++com) {
    for (int seg = 0; seg < max_segs; ++seg) {
      if (time < pixels_[com][seg]) pixels[com] |= column_bit(seg);
    }
  }
  return pixels;
}

}  // namespace bl55
