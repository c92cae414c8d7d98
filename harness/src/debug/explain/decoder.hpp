#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bl55/play/listener.hpp"

namespace bl55 {

/// One S, P or byte on the wire, and what the chips made of it.
struct DecodedLine {
  enum class Kind : std::uint8_t {
    Start,
    Stop,
    Address,
    Command,
    Data,
    Read,
    Foreign,     ///< A byte that no chip is listening to.
    Unfinished,  ///< The top `bits` bits of `byte`, cut short by the S or P that follows.
  };
  /// What the byte wrote in one device, whether or not the value changed.
  struct Write {
    int device = 0;
    Ram ram{};  ///< Ones in the bits written.
    RegisterSet registers{};
  };

  Kind kind = Kind::Start;
  std::uint8_t byte = 0;
  int bits = 8;
  std::string meaning{};
  std::optional<bool> acknowledged{};  ///< By our chips. Empty where the ACK is not theirs to give.
  RuleSet rules{};
  std::vector<Write> writes{};
  std::optional<int> read_column{};  ///< The first, for a byte that is read from RAM.
  Time time{};                       ///< Of S or P, or the fall of a byte's eighth clock.
  Position position{};               ///< Of the step, in the vector file.
  std::int64_t step = 0;             ///< Counts the steps played, from 1.
};

/// "S", "P", "C8" or "0b101".
[[nodiscard]] std::string wire_text(const DecodedLine& line);
/// Byte, meaning, ACK and rules in columns, with no newline.
[[nodiscard]] std::string to_text(const DecodedLine& line);

/// Turns the model's bus into lines. A byte's line comes as its eighth clock falls, so a decoder
/// that is listed before a checker has reported a byte by the time that the byte fails.
class Decoder : public Listener {
 public:
  explicit Decoder(std::function<void(const DecodedLine&)> sink) : sink_(std::move(sink)) {}

  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_step(const Board& board, const Step& step) override;
  void on_power_on(const Board& board) override;
  void on_edge(const Board& board) override;

 private:
  enum class Place : std::uint8_t { Outside, Address, Payload };

  void condition(const Board& board);
  void clock_fell(const Board& board);
  [[nodiscard]] DecodedLine whole_byte(const Board& board) const;
  [[nodiscard]] DecodedLine unfinished_byte(const Board& board) const;
  void emit(const Board& board, DecodedLine line);
  void remember_states(const Board& board);

  std::function<void(const DecodedLine&)> sink_;
  std::vector<State> before_;  ///< Each device's, before the byte on the wire.
  Position position_{};
  std::int64_t step_ = 0;
  Place place_ = Place::Outside;
  std::optional<bool> sample_;
  bool scl_ = true;
  int bits_ = 0;
  std::uint8_t byte_ = 0;
};

}  // namespace bl55
