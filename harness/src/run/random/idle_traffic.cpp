#include "run/random/idle_traffic.hpp"

#include <algorithm>

#include "bl55/model/memory_access.hpp"

namespace bl55 {
namespace {

using enum IdleTraffic::Piece;

constexpr std::array pointer_keeping{Foreign,    ClocksAfterStop, EmptyTransfer,
                                     CutAddress, CutCommand,      SameCommands};
constexpr std::array pointer_moving{SameData, SameData, DataForAnother, ReadRam, ReadRegister};

}  // namespace

bool IdleTraffic::is_possible(Piece piece) const {
  const Part& part = driver_.part();
  const auto keeps = [&](RuleSet rules) { return (script_.waived() & rules).empty(); };
  switch (piece) {
    case Foreign: return keeps({Rule::BusForeign});
    case ClocksAfterStop:
    case EmptyTransfer:
    case CutAddress:
    case CutCommand: return keeps({Rule::BusAbort});
    case SameCommands:
    case SameData: return true;
    case DataForAnother: return part.cascadable && keeps({Rule::PcfCommands});
    case ReadRam: return !part.is_pcf() && keeps({Rule::BuRead});
    case ReadRegister: return driver_.can_read_registers();
  }
  return false;
}

void IdleTraffic::play(Piece piece) {
  if (!is_possible(piece)) return;
  const Part& part = driver_.part();
  const std::uint8_t own = driver_.chip().device().write_address();
  switch (piece) {
    case Foreign: return foreign();
    case ClocksAfterStop:
      driver_.close();
      script_.write(own);
      return script_.stop();
    case EmptyTransfer: return empty_transfer();
    case CutAddress: script_.start(); return cut(own);
    case CutCommand: {
      const std::uint8_t opcode = driver_.any_opcode();
      driver_.open();
      return cut(opcode | dice_.pick({0x00, 0x80}));
    }
    case SameCommands: return same_commands();
    case SameData: return same_data();
    case DataForAnother: return data_for_another();
    case ReadRam: return read(dice_.below(part.segs / driver_.stride() - 1) * driver_.stride());
    case ReadRegister: return read(part.columns + dice_.below(2));
  }
}

void IdleTraffic::play_all() {
  std::vector<Piece> pieces(pointer_keeping.begin(), pointer_keeping.end());
  pieces.insert(pieces.end(), pointer_moving.begin(), pointer_moving.end());
  // The commands come first, or they would put right what another piece has done wrong.
  std::erase(pieces, SameCommands);
  dice_.shuffle(pieces);
  pieces.insert(pieces.begin(), SameCommands);
  for (const Piece piece : pieces) {
    play(piece);
    if (dice_.one_in(2)) driver_.close();
  }
  driver_.close();
}

void IdleTraffic::interrupt() {
  for (int left = dice_.between(1, 3); left > 0; --left) {
    if (dice_.one_in(2)) driver_.close();
    if (dice_.one_in(3)) {
      repeat_a_command(dice_.one_in(2));
    } else if (const Piece piece = dice_.pick(pointer_keeping); piece != SameCommands) {
      play(piece);
    }
  }
  if (dice_.one_in(2)) driver_.close();
}

// A chip may begin its blink afresh at each blink command.
std::vector<CommandKind> IdleTraffic::shuffled_kinds() {
  std::vector<CommandKind> kinds = driver_.setting_kinds();
  std::erase_if(kinds, [&](CommandKind kind) {
    return driver_.registers().blink != 0 &&
           (kind == CommandKind::Blink || kind == CommandKind::Blkctl);
  });
  dice_.shuffle(kinds);
  return kinds;
}

void IdleTraffic::repeat_a_command(bool another_follows) {
  for (const CommandKind kind : shuffled_kinds()) {
    if (driver_.repeat(kind, another_follows)) return;
  }
}

// The other device answers, and is sent what would be harmful if this chip were listening.
void IdleTraffic::foreign() {
  const Device& device = driver_.chip().device();
  const std::uint8_t own = device.write_address();
  const bool every_address = dice_.one_in(2);
  const bool may_read = driver_.part().is_pcf() && !script_.waived().contains(Rule::PcfWriteOnly);
  for (int bit = 1; bit < 8 && every_address; ++bit) {
    script_.start();
    script_.write(own ^ (1 << bit));
  }
  const int flipped = 1 << dice_.between(may_read ? 0 : 1, 7);
  const auto address = static_cast<std::uint8_t>(own ^ flipped);
  const std::uint8_t opcode = driver_.any_opcode();
  script_.start();
  for (const std::uint8_t byte : {address, dice_.pick({own, opcode}), dice_.byte()}) {
    script_.bits(byte, 0, 8);
    script_.bits(flipped == 1 ? 0xFF : 0x00, 0, 1);
    if (byte == address) pause();
  }
}

void IdleTraffic::empty_transfer() {
  script_.start();
  if (!dice_.one_in(3)) script_.write(driver_.chip().device().write_address());
  pause();
  script_.stop();
}

void IdleTraffic::same_commands() {
  for (const CommandKind kind : shuffled_kinds()) driver_.repeat(kind, true);
  pause();
}

void IdleTraffic::same_data() {
  if (!driver_.begin_known_data(dice_.below(driver_.part().segs - driver_.stride()))) return;
  const Chip& chip = driver_.chip();
  for (int byte = 0; byte <= 0xFF; ++byte) {
    State state = chip.state();
    store_data(chip.device(), state, byte, 8);
    if (state.ram == chip.state().ram) return write_with_pause(byte);
  }
}

// The chip is left deselected, so that what follows finds it so.
void IdleTraffic::data_for_another() {
  driver_.configure({{Subaddress, driver_.chip().device().subaddress ^ (1 << dice_.below(3))}});
  driver_.address(dice_.below(driver_.part().segs - driver_.stride()), false);
  if (driver_.registers().subaddress != driver_.chip().device().subaddress) {
    write_with_pause(dice_.byte());
  }
}

void IdleTraffic::read(int column) {
  driver_.address(column, dice_.one_in(2));
  interrupt();
  driver_.read(column < driver_.part().columns ? 1 : 0, false);
  pause();
  script_.add({.kind = Token::Kind::ReadLast});
}

void IdleTraffic::write_with_pause(std::uint8_t byte) {
  if (pause_ == Time{}) return script_.write(byte);
  const int before = dice_.between(0, 8);
  script_.bits(byte, 0, before);
  pause();
  script_.bits(byte, before, 8);
  script_.bits(0xFF, 0, 1);
}

void IdleTraffic::cut(std::uint8_t byte) {
  script_.bits(byte, 0, dice_.between(1, 7));
  pause();
  if (dice_.one_in(2)) script_.stop();
}

void IdleTraffic::pause() {
  if (pause_ != Time{}) script_.step(WaitStep{pause_});
}

}  // namespace bl55
