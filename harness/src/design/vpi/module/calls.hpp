#pragma once

#include <vpi_user.h>

#include <functional>
#include <string>
#include <vector>

#include "design/vpi/module/values.hpp"

// The module's use of IEEE 1364's VPI. It keeps to what GHDL has of it too: values as strings of
// bits, and callbacks after a delay and on a change, none of which is ever removed.
namespace bl55::vpi {

/// Throws std::runtime_error if there is none.
[[nodiscard]] vpiHandle require_object(const std::string& path);
[[nodiscard]] vpiHandle find_object(std::string path, vpiHandle scope = nullptr);
[[nodiscard]] std::vector<vpiHandle> objects_in(vpiHandle scope, int type);
[[nodiscard]] std::string name_of(vpiHandle object);

/// VHDL's L and H count as 0 and 1, and its other unknown values as X.
[[nodiscard]] Bits read_bits(vpiHandle object);
void write_bits(vpiHandle object, Bits bits);

/// `action` must last for the rest of the simulation.
void on_change(vpiHandle object, const std::function<void()>& action);

/// Picoseconds, in whatever unit the simulator counts.
class Timer {
 public:
  explicit Timer(std::function<void()> action);
  Timer(const Timer&) = delete;
  Timer& operator=(const Timer&) = delete;
  ~Timer() = default;

  [[nodiscard]] std::int64_t now() const;
  /// Calls the action at this time, unless an earlier call is due. That one has to ask again.
  void ring_by(std::int64_t time, std::int64_t now);

 private:
  static PLI_INT32 ring(p_cb_data data);

  std::function<void()> action_;
  std::int64_t units_ = 1;  ///< To a picosecond.
  /// The callbacks that are to come, the earliest last.
  std::vector<std::pair<std::int64_t, vpiHandle>> due_;
};

}  // namespace bl55::vpi
