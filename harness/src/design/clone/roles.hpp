#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace bl55::clone {

enum class Direction : std::uint8_t { Input, Output, Inout };

/// The ports that the harness drives or watches.
enum class Role : std::uint8_t {
  // clang-format off
  Clock, Reset, Tick, ExternalTick, Oscillator, ExternalClock,
  Scl, SclPull, SclValue, SclEnable, SclInout, Sda, SdaPull, SdaValue, SdaEnable, SdaInout,
  Sa0, Subaddress, Sync, SyncPull, SyncValue, SyncEnable, SyncInout, Com, Seg,
  // clang-format on
};

struct RoleRow {
  Role role;
  std::string_view name;
  Direction direction;
  std::string_view meaning;
};

/// In the order of the enumeration.
inline constexpr std::array<RoleRow, 25> roles{{
    {Role::Clock, "clk_i", Direction::Input, "the system clock"},
    {Role::Reset, "rst_ni", Direction::Input, "the power-on reset, active low"},
    {Role::Tick, "tick_i", Direction::Input, "high for one clock per oscillator tick"},
    {Role::ExternalTick, "ext_tick_i", Direction::Input, "the same for the external clock"},
    {Role::Oscillator, "osc_i", Direction::Input, "the oscillator, with one rise a tick"},
    {Role::ExternalClock, "ext_clk_i", Direction::Input, "the clock pin, with one rise a tick"},
    {Role::Scl, "scl_i", Direction::Input, "SCL as seen"},
    {Role::SclPull, "scl_pull_o", Direction::Output, "1 to pull SCL low"},
    {Role::SclValue, "scl_o", Direction::Output, "what the SCL pad drives"},
    {Role::SclEnable, "scl_oe_o", Direction::Output, "1 while the SCL pad drives"},
    {Role::SclInout, "scl_io", Direction::Inout, "SCL, open drain"},
    {Role::Sda, "sda_i", Direction::Input, "SDA as seen"},
    {Role::SdaPull, "sda_pull_o", Direction::Output, "1 to pull SDA low"},
    {Role::SdaValue, "sda_o", Direction::Output, "what the SDA pad drives"},
    {Role::SdaEnable, "sda_oe_o", Direction::Output, "1 while the SDA pad drives"},
    {Role::SdaInout, "sda_io", Direction::Inout, "SDA, open drain"},
    {Role::Sa0, "sa0_i", Direction::Input, "the address pin"},
    {Role::Subaddress, "subaddress_i", Direction::Input, "A2..A0"},
    {Role::Sync, "sync_ni", Direction::Input, "SYNC as seen"},
    {Role::SyncPull, "sync_pull_o", Direction::Output, "1 to pull SYNC low"},
    {Role::SyncValue, "sync_o", Direction::Output, "what the SYNC pad drives"},
    {Role::SyncEnable, "sync_oe_o", Direction::Output, "1 while the SYNC pad drives"},
    {Role::SyncInout, "sync_io", Direction::Inout, "SYNC, open drain"},
    {Role::Com, "com_o", Direction::Output, "the level of each COM pin"},
    {Role::Seg, "seg_o", Direction::Output, "the level of each SEG pin"},
}};

/// An open-drain line. A design has its inout, or else its input with a pull or with a pad's value
/// and enable.
struct BusLine {
  std::string_view name;
  Role input, pull, value, enable, inout;
};

/// In the order of the bits of `abi::Outputs::pulls`.
inline constexpr std::array<BusLine, 3> bus_lines{{
    {"sda", Role::Sda, Role::SdaPull, Role::SdaValue, Role::SdaEnable, Role::SdaInout},
    {"scl", Role::Scl, Role::SclPull, Role::SclValue, Role::SclEnable, Role::SclInout},
    {"sync", Role::Sync, Role::SyncPull, Role::SyncValue, Role::SyncEnable, Role::SyncInout},
}};

[[nodiscard]] constexpr const RoleRow& row_of(Role role) {
  return roles[static_cast<size_t>(role)];
}

[[nodiscard]] constexpr std::string_view name_of(Direction direction) {
  return std::array{"input", "output", "inout"}[static_cast<size_t>(direction)];
}

}  // namespace bl55::clone
