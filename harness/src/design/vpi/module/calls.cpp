#include "design/vpi/module/calls.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace bl55::vpi {

vpiHandle find_object(std::string path, vpiHandle scope) {
  return vpi_handle_by_name(path.data(), scope);
}

vpiHandle require_object(const std::string& path) {
  vpiHandle object = find_object(path);
  if (object == nullptr) throw std::runtime_error("the simulator does not show " + path);
  return object;
}

std::vector<vpiHandle> objects_in(vpiHandle scope, int type) {
  std::vector<vpiHandle> objects;
  vpiHandle iterator = vpi_iterate(type, scope);
  while (vpiHandle object = iterator == nullptr ? nullptr : vpi_scan(iterator)) {
    objects.push_back(object);
  }
  return objects;
}

std::string name_of(vpiHandle object) {
  const char* name = vpi_get_str(vpiName, object);
  return name == nullptr || *name == 0 ? "?" : name;
}

Bits read_bits(vpiHandle object) {
  s_vpi_value value{.format = vpiBinStrVal};
  vpi_get_value(object, &value);
  Bits bits = value.value.str == nullptr ? "x" : value.value.str;
  std::ranges::reverse(bits);
  for (char& bit : bits) {
    if (is_known(bit)) continue;
    bit = bit == 'L' ? '0' : bit == 'H' ? '1' : bit == 'z' || bit == 'Z' ? 'z' : 'x';
  }
  return bits;
}

void write_bits(vpiHandle object, Bits bits) {
  std::ranges::reverse(bits);
  s_vpi_value value{.format = vpiBinStrVal, .value = {.str = bits.data()}};
  vpi_put_value(object, &value, nullptr, vpiNoDelay);
}

void on_change(vpiHandle object, const std::function<void()>& action) {
  static s_vpi_time no_time{.type = vpiSuppressTime};
  static s_vpi_value no_value{.format = vpiSuppressVal};
  s_cb_data callback{.reason = cbValueChange,
                     .cb_rtn =
                         [](p_cb_data data) {
                           (*reinterpret_cast<const std::function<void()>*>(data->user_data))();
                           return 0;
                         },
                     .obj = object,
                     .time = &no_time,
                     .value = &no_value,
                     .user_data = const_cast<char*>(reinterpret_cast<const char*>(&action))};
  vpi_register_cb(&callback);
}

Timer::Timer(std::function<void()> action) : action_(std::move(action)) {
  constexpr int picoseconds = -12;
  const int precision = vpi_get(vpiTimePrecision, nullptr);
  if (precision > picoseconds) throw std::runtime_error("the simulator must resolve 1 ps");
  for (int power = precision; power < picoseconds; ++power) units_ *= 10;
}

std::int64_t Timer::now() const {
  s_vpi_time time{.type = vpiSimTime};
  vpi_get_time(nullptr, &time);
  return static_cast<std::int64_t>(std::uint64_t{time.high} << 32 | time.low) / units_;
}

void Timer::ring_by(std::int64_t time, std::int64_t now) {
  if (!due_.empty() && due_.back().first <= time) return;
  const auto delay = static_cast<std::uint64_t>((time - now) * units_);
  s_vpi_time after{.type = vpiSimTime,
                   .high = static_cast<PLI_UINT32>(delay >> 32),
                   .low = static_cast<PLI_UINT32>(delay)};
  s_cb_data callback{.reason = cbAfterDelay,
                     .cb_rtn = ring,
                     .time = &after,
                     .user_data = reinterpret_cast<char*>(this)};
  due_.emplace_back(time, vpi_register_cb(&callback));
}

PLI_INT32 Timer::ring(p_cb_data data) {
  Timer& timer = *reinterpret_cast<Timer*>(data->user_data);
  // GHDL needs the handle until now, and would keep it for good.
  vpi_free_object(timer.due_.back().second);
  timer.due_.pop_back();
  timer.action_();
  return 0;
}

}  // namespace bl55::vpi
