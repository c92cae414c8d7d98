#pragma once

#include <functional>

#include "bl55/model/command.hpp"
#include "run/random/dice.hpp"
#include "run/random/script.hpp"

namespace bl55 {

using Settings = std::vector<std::pair<Register, int>>;

/// Firmware for one chip of a script's board at a time. Whatever it is not told, it draws.
class Driver {
 public:
  /// A `careful` driver keeps away from what `portable` cannot judge.
  Driver(Script& script, Dice& dice, bool careful)
      : script_(script), dice_(dice), careful_(careful) {}

  void aim_at(int device) { device_ = device; }
  [[nodiscard]] int device() const { return device_; }
  [[nodiscard]] const Chip& chip() const { return script_.board().chip(device_); }
  [[nodiscard]] const Part& part() const { return chip().part(); }
  [[nodiscard]] const Registers& registers() const { return chip().registers(); }
  [[nodiscard]] const Knowledge& known() const { return script_.knowledge()[device_]; }
  [[nodiscard]] bool careful() const { return careful_; }
  [[nodiscard]] bool has(Register which) const { return registers_of(part()).contains(which); }

  /// Clocks the bus until an S or P can be made.
  void free_bus();
  /// S and the address for writing, unless the chip is waiting for a command already.
  void open();
  void close();
  /// Opens a transfer if need be. `opcode` is without its C bit.
  void command(std::uint8_t opcode, bool another_follows = true);
  /// Sends commands that give registers these values. The others that they set are drawn.
  void configure(const Settings& settings);
  /// Sends a command of this kind that leaves the registers as `suits` wants them, if there is one.
  bool send(CommandKind kind, const std::function<bool(const Registers&)>& suits,
            bool another_follows);
  /// The same for one that changes nothing.
  bool repeat(CommandKind kind, bool another_follows);
  /// Loads the pointer, or names a register (BU line).
  void address(int column, bool another_follows);
  /// Selects the chip and a column, and ends the commands.
  void begin_data(int column);
  /// The same, and says whether `portable` knows where data will go.
  [[nodiscard]] bool begin_known_data(int column);
  void data(int count);
  /// From now on, data is the opposite of what is drawn.
  void invert_data() { inverted_bits_ = 0xFF; }
  /// From now on, data is all zeros, or all ones if it is inverted too.
  void use_uniform_data() { drawn_bits_ = 0; }
  /// Writes every column of the rows in use, and of both banks if the clone lacks `mux` 4.
  void fill();
  /// A repeated S if a transfer is open, the address for reading, and bytes.
  void read(int count, bool ends_with_nack = true);
  void read_registers();
  /// Whether `portable` would compare them.
  [[nodiscard]] bool can_read_registers() const;
  /// Afterwards all registers and RAM are known again.
  void sleep_and_wake();
  /// Makes every register known to `portable` again.
  void define_registers();
  /// Whether every pixel that the chip would show is known.
  [[nodiscard]] bool picture_known() const;

  /// The documented kinds of command that set more than the place of the next data.
  [[nodiscard]] std::vector<CommandKind> setting_kinds() const;
  /// An opcode of any kind, each kind as likely as another.
  [[nodiscard]] std::uint8_t any_opcode();
  [[nodiscard]] std::uint8_t opcode_of(CommandKind kind);
  /// A column with a pin, often near an end.
  [[nodiscard]] int any_column();
  [[nodiscard]] std::uint8_t any_data();
  /// The columns that a data byte fills.
  [[nodiscard]] int stride() const;

 private:
  using enum Register;

  void fill_rows_in_use();
  /// The registers as the opcode would leave them.
  [[nodiscard]] Registers effect_of(std::uint8_t opcode) const;
  /// Whether a firmware author who had read only the datasheet could send it now.
  [[nodiscard]] bool is_promised(std::uint8_t opcode) const;
  [[nodiscard]] bool is_usual(Register which, int value, const Settings& asked) const;

  Script& script_;
  Dice& dice_;
  bool careful_;
  int device_ = 0;
  std::uint8_t drawn_bits_ = 0xFF;
  std::uint8_t inverted_bits_ = 0;
};

}  // namespace bl55
