#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <utility>

namespace bl55 {

/// SplitMix64 with distributions of its own, because the standard library's differ between
/// platforms. So does the order of a call's arguments: roll at most once in each call.
class Dice {
 public:
  explicit Dice(std::initializer_list<std::uint64_t> seeds) {
    for (const std::uint64_t seed : seeds) {
      state_ ^= seed;
      state_ = next();
    }
  }

  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
    return mixed ^ (mixed >> 31);
  }

  /// From 0 to `count` - 1. At the sizes used here the remainder's bias is below 2^-40.
  int below(std::int64_t count) { return static_cast<int>(next() % count); }
  /// Both ends included.
  int between(int lowest, int highest) { return lowest + below(highest - lowest + 1); }
  /// The same, but every other time one of the ends.
  int edgy(int lowest, int highest) {
    return one_in(2) ? pick({lowest, highest}) : between(lowest, highest);
  }
  bool one_in(int count) { return below(count) == 0; }
  std::uint8_t byte() { return static_cast<std::uint8_t>(next()); }

  template <class Range>
  auto pick(const Range& choices) {
    return *(std::begin(choices) + below(std::ssize(choices)));
  }
  template <class Value>
  Value pick(std::initializer_list<Value> choices) {
    return choices.begin()[below(std::ssize(choices))];
  }

  template <class Range>
  void shuffle(Range& items) {
    for (auto left = std::ssize(items); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

 private:
  std::uint64_t state_ = 0;
};

}  // namespace bl55
