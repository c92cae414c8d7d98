#pragma once

#include "run/random/driver.hpp"

namespace bl55 {

/// Traffic that leaves the picture as it is. Each piece may leave its transfer open.
class IdleTraffic {
 public:
  enum class Piece : std::uint8_t {
    // These leave the pointer alone too.
    Foreign,
    ClocksAfterStop,
    EmptyTransfer,
    CutAddress,
    CutCommand,
    SameCommands,
    // These move it.
    SameData,
    DataForAnother,
    ReadRam,
    ReadRegister,
  };

  /// The bus stands still for `pause` in the middle of each piece.
  IdleTraffic(Script& script, Dice& dice, Driver& driver, Time pause = {})
      : script_(script), dice_(dice), driver_(driver), pause_(pause) {}

  /// Plays nothing if the part lacks the piece, or if its rule is waived.
  void play(Piece piece);
  void play_all();
  /// Up to three pieces that leave the pointer alone, with or without a P between them.
  void interrupt();
  /// Sends a command that changes nothing, of any kind that leaves the pointer alone.
  void repeat_a_command(bool another_follows);

 private:
  using enum Register;

  [[nodiscard]] bool is_possible(Piece piece) const;
  [[nodiscard]] std::vector<CommandKind> shuffled_kinds();
  void foreign();
  void empty_transfer();
  void same_commands();
  void same_data();
  void data_for_another();
  void read(int column);
  /// Sends a byte and its ACK clock, with the pause before any of the nine.
  void write_with_pause(std::uint8_t byte);
  void cut(std::uint8_t byte);
  void pause();

  Script& script_;
  Dice& dice_;
  Driver& driver_;
  Time pause_;
};

}  // namespace bl55
