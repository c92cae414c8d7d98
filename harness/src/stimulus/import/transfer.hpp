#pragma once

#include <vector>

#include "bl55/vector/vector.hpp"
#include "stimulus/import/recording.hpp"

namespace bl55::capture {

/// A recording's symbols from one S to its P, or up to the next S.
class Transfer {
 public:
  Transfer(const std::deque<Symbol>& symbols, std::size_t first);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Symbol& operator[](std::size_t at) const { return symbols_[first_ + at]; }
  /// The next transfer's S, or whatever else follows. Null at the end.
  [[nodiscard]] const Symbol* next() const;

  /// With everything that was recorded as its expectation.
  [[nodiscard]] Token token(std::size_t at) const;
  [[nodiscard]] bool is_for(std::span<const Device> devices) const;
  [[nodiscard]] bool reads() const;
  [[nodiscard]] Ack address_ack() const { return size_ > 1 ? (*this)[1].ack : Ack::Unknown; }

  /// The first time that it has, or `untimed`.
  [[nodiscard]] double time() const;
  /// Typical of its bytes, or 0 if the capture does not show it.
  [[nodiscard]] double bit_time() const;

 private:
  const std::deque<Symbol>& symbols_;
  std::size_t first_;
  std::size_t size_ = 1;
};

/// Calls `visit` on each transfer, and `pause` with the seconds of each pause.
void for_each_transfer(const Recording& recording,
                       const std::function<void(const Transfer&)>& visit,
                       const std::function<void(double)>& pause = {});

}  // namespace bl55::capture
