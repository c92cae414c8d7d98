#pragma once

#include "design/vpi/module/shell.hpp"
#include "design/vpi/protocol.hpp"

namespace bl55::vpi {

/// Decodes the shell's four-state outputs. Its time is in any unit, the same as `window`'s.
class PinReader {
 public:
  PinReader(const Start& start, std::int64_t window) : start_(start), window_(window) {}

  void note_move(Output output) { (output == Output::Pulls ? pulls_moved_ : pins_moved_) = true; }
  [[nodiscard]] bool has_moved() const { return pulls_moved_ || pins_moved_; }

  /// Takes the shell's outputs as those from `now` on.
  void read(Shell& shell, std::int64_t now);
  /// When averaged pins next take new values. Others have no such time.
  [[nodiscard]] std::int64_t window_end() const;
  void close_window();

  [[nodiscard]] const abi::Outputs& outputs() const { return outputs_; }

 private:
  void read_pulls(const Bits& bits);
  void read_codes(const Bits& codes, int first_pin);
  void read_switches(const Bits& lanes);
  void read_volts(const Bits& lanes);
  void read_averaged(const Bits& lane, std::int64_t now);
  void set_undefined(pins::Bits pins);

  Start start_;
  std::int64_t window_;
  bool pulls_moved_ = true;
  bool pins_moved_ = true;
  abi::Outputs outputs_;
  std::optional<pins::Averager> averager_;
  abi::Outputs means_;
  pins::Bits unknown_ = 0;
  pins::Bits unknown_in_window_ = 0;
};

/// Whether some line or pin is, in `middle`, neither as before nor as after.
[[nodiscard]] bool has_pulse(const abi::Outputs& before, const abi::Outputs& middle,
                             const abi::Outputs& after);
[[nodiscard]] bool differ(const abi::Outputs& one, const abi::Outputs& other);

[[nodiscard]] Probed read_probes(Shell& shell);

}  // namespace bl55::vpi
