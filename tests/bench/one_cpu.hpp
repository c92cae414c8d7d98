#pragma once

#include <sched.h>

#include <system_error>

namespace bl55::bench {

/// Keeps this thread, and the processes that it starts, on one CPU: the next in `turn`.
/// A virtual machine's CPUs can differ in speed by half, and for minutes.
class OneCpu {
 public:
  explicit OneCpu(int& turn) {
    check(sched_getaffinity(0, sizeof allowed_, &allowed_));
    do {
      turn = (turn + 1) % CPU_SETSIZE;
    } while (!CPU_ISSET(turn, &allowed_));
    cpu_set_t one{};
    CPU_SET(turn, &one);
    check(sched_setaffinity(0, sizeof one, &one));
  }
  OneCpu(const OneCpu&) = delete;
  OneCpu& operator=(const OneCpu&) = delete;
  ~OneCpu() { sched_setaffinity(0, sizeof allowed_, &allowed_); }

 private:
  static void check(int result) {
    if (result != 0) throw std::system_error(errno, std::generic_category(), "CPU affinity");
  }

  cpu_set_t allowed_{};
};

}  // namespace bl55::bench
