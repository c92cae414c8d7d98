#pragma once

#include "run/portable/judge.hpp"

namespace bl55 {

/// Measures the blink period on one pixel that is lit in only one half of it.
class BlinkJudge {
 public:
  BlinkJudge(const Steady& steady, Court& court) : steady_(steady), court_(court) {}

  void restart();
  void on_pins(Time time, const Pins& pins);
  void reach(Time time);

 private:
  struct Pixel {
    int com = 0;
    int seg = 0;
  };

  void on_edge(Time time);
  [[nodiscard]] Time allowed() const;
  void reject(const std::string& actual);

  const Steady& steady_;
  Court& court_;
  std::optional<Pixel> witness_;
  std::optional<bool> showing_;  ///< Whether it has been lit in the latest frames.
  Time last_lit_{};
  Time last_edge_{};
  Time edge_before_{};
  int edges_ = 0;
};

}  // namespace bl55
