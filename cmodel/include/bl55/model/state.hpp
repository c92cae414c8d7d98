#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "bl55/model/enum_set.hpp"
#include "bl55/model/part.hpp"

namespace bl55 {

enum class Register : std::uint8_t {
  // clang-format off
  Pointer, Subaddress, LowPower, Display, HalfBias, Mux, Sleep, Asleep, Alternate, Blink, InputBank,
  OutputBank, PointerMsb, FrameRate, FrameInversion, Power, ExternalClock, AllOn, AllOff, Evr,
  // clang-format on
};
inline constexpr int register_count = static_cast<int>(Register::Evr) + 1;
using RegisterSet = EnumSet<Register>;

/// Every register of the family. Those that a part lacks stay 0.
struct Registers {
  std::uint8_t pointer = 0;
  std::uint8_t subaddress = 0;
  std::uint8_t low_power = 0;
  std::uint8_t display = 0;
  std::uint8_t half_bias = 0;
  std::uint8_t mux = 0;
  std::uint8_t sleep = 0;
  std::uint8_t asleep = 0;
  std::uint8_t alternate = 0;
  std::uint8_t blink = 0;
  std::uint8_t input_bank = 0;
  std::uint8_t output_bank = 0;
  std::uint8_t pointer_msb = 0;
  std::uint8_t frame_rate = 0;
  std::uint8_t frame_inversion = 0;
  std::uint8_t power = 0;
  std::uint8_t external_clock = 0;
  std::uint8_t all_on = 0;
  std::uint8_t all_off = 0;
  std::uint8_t evr = 0;

  [[nodiscard]] std::uint8_t operator[](Register which) const;
  std::uint8_t& operator[](Register which);
  bool operator==(const Registers&) const = default;
};

[[nodiscard]] RegisterSet registers_of(const Part& part);
[[nodiscard]] Registers reset_registers(const Part& part);
[[nodiscard]] std::string_view name_of(Register which);
/// The largest value that the register's bits can hold on this part.
[[nodiscard]] int largest_value(Register which, const Part& part);
/// Ignores letter case.
[[nodiscard]] std::optional<Register> find_register(std::string_view name);

/// The values of each register that a design implements: all, until `restrict` is called.
class Supported {
 public:
  /// `values` has bit v set for each value v that is left.
  void restrict(Register which, std::uint64_t values) {
    lacking_[static_cast<size_t>(which)] = ~values;
  }
  [[nodiscard]] bool has(Register which, int value) const {
    return (lacking_[static_cast<size_t>(which)] >> value & 1) == 0;
  }
  [[nodiscard]] bool restricts(Register which) const {
    return lacking_[static_cast<size_t>(which)] != 0;
  }
  [[nodiscard]] bool is_everything() const { return *this == Supported{}; }
  /// The registers that hold a value which is not implemented.
  [[nodiscard]] RegisterSet exceeded_by(const Registers& registers) const;
  bool operator==(const Supported&) const = default;

 private:
  std::array<std::uint64_t, register_count> lacking_{};
};

/// One bit per column or SEG pin, the first in bit 0.
using Columns = std::uint64_t;

[[nodiscard]] constexpr Columns column_bit(int column) { return Columns{1} << column; }
[[nodiscard]] constexpr Columns all_columns(const Part& part) { return column_bit(part.segs) - 1; }

/// One byte per column, with row r in bit r.
using Ram = std::array<std::uint8_t, max_segs>;

[[nodiscard]] Columns row_of(const Ram& ram, int row);
/// Ones in every bit that the part has.
[[nodiscard]] Ram full_ram(const Part& part);

/// What the next read sends (BU line).
enum class ReadSource : std::uint8_t { Memory, FirstRegister, SecondRegister };

/// Everything that the bus can change.
struct State {
  Registers registers{};
  Ram ram{};
  ReadSource read_source = ReadSource::Memory;

  bool operator==(const State&) const = default;
};

}  // namespace bl55
