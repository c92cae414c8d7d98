#pragma once

#include <map>

#include "stimulus/import/recording.hpp"

namespace bl55::capture {

/// One line of a decoder's log.
struct Annotation {
  enum class Direction : std::uint8_t { Unsaid, Write, Read };

  Symbol symbol{};
  bool is_ack = false;  ///< Only `symbol.ack` and its time count: they are for the byte before.
  Direction direction = Direction::Unsaid;
  std::int64_t line = 0;
};

/// Puts a decoder's lines in order of time, since it prints each when it is sure of it, and adds
/// them to the recording. Refuses an order that no bus can have had.
class Annotations {
 public:
  explicit Annotations(Recording& recording) : recording_(recording) {}

  void add(const Annotation& annotation);
  void finish();

 private:
  void record(const Annotation& annotation);

  Recording& recording_;
  std::multimap<double, Annotation> held_;
  double added_ = -std::numeric_limits<double>::infinity();
  double recorded_ = added_;
  bool reads_ = false;
  bool shows_stops_ = false;
};

}  // namespace bl55::capture
