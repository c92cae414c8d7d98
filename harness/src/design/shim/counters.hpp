#pragma once

// Takes the place of Verilator's coverage runtime, which can only write one context's counters to
// a file. Include it before the design.

#include <mutex>
#include <vector>

#include "code_point.hpp"
#include "verilated_cov.h"

namespace bl55::shim {

/// One machine's counters. Make it just before the design, and destroy it first.
class Counters {
 public:
  Counters() { filling = this; }
  Counters(const Counters&) = delete;
  Counters& operator=(const Counters&) = delete;
  ~Counters() {
    const std::scoped_lock lock(mutex);
    if (totals.size() < points_.size()) totals = points_;
    for (size_t index = 0; index < counts_.size(); ++index) totals[index].count += *counts_[index];
  }

  static void insert(const std::uint32_t* count, const abi::CodePoint& point) {
    filling->counts_.push_back(count);
    filling->points_.push_back(point);
  }

  static inline std::mutex mutex;
  static inline std::vector<abi::CodePoint> totals;

 private:
  static inline thread_local Counters* filling = nullptr;
  std::vector<const std::uint32_t*> counts_;
  std::vector<abi::CodePoint> points_;
};

}  // namespace bl55::shim

// Each value follows its key.
#undef VL_COVER_INSERT
#define VL_COVER_INSERT(context, count, k1, file, k2, line, k3, column, k4, scope, k5, page, k6, \
                        comment, k7, lines)                                                      \
  bl55::shim::Counters::insert(count, {file, line, column, page, comment, lines, 0})

extern "C" __attribute__((visibility("default"))) void bl55_clone_coverage(
    void (*visit)(void*, const bl55::abi::CodePoint&), void* context) {
  const std::scoped_lock lock(bl55::shim::Counters::mutex);
  for (const bl55::abi::CodePoint& point : bl55::shim::Counters::totals) visit(context, point);
}
