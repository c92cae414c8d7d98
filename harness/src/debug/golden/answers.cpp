#include "debug/golden/answers.hpp"

#include "judge/expect/picture.hpp"
#include "stimulus/vector/limits.hpp"

namespace bl55 {
namespace {

std::vector<ExpectStep::Waveform> waveforms(const Part& part, std::span<const Pins> half_slots) {
  std::vector<ExpectStep::Waveform> drive;
  drive.reserve(part.coms + part.segs);
  for (int com = 0; com < part.coms; ++com) drive.push_back({{Pin::Kind::Com, com}, {}});
  for (int seg = 0; seg < part.segs; ++seg) drive.push_back({{Pin::Kind::Seg, seg}, {}});
  for (ExpectStep::Waveform& waveform : drive) {
    const Pin pin = waveform.pin;
    for (const Pins& pins : half_slots) {
      const Level level = pin.kind == Pin::Kind::Com ? pins.com(pin.index) : pins.seg(pin.index);
      waveform.levels.push_back({level, 0x0F});
    }
  }
  return drive;
}

// `ram` is written in hex digits, so a digit with one unknown bit is unknown.
std::uint8_t whole_nibbles(std::uint8_t mask) {
  return ((mask & 0xF0) == 0xF0 ? 0xF0 : 0) | ((mask & 0x0F) == 0x0F ? 0x0F : 0);
}

}  // namespace

void Answers::on_edge(const Board& board) {
  const BusLines master = board.master();
  if (knowledge_ != nullptr && master.scl && !scl_) {
    known_bits_ = known_bits_ << 1 | (knowledge_->sda() || !master.sda ? 1 : 0);
  }
  scl_ = master.scl;
}

Token Answers::filled(Token token, Reply reply) const {
  if (token.kind == Token::Kind::Write && (known_bits_ & 1) != 0) token.ack = reply.acknowledged;
  if (token.kind == Token::Kind::Read || token.kind == Token::Kind::ReadLast) {
    token.read.mask |= static_cast<std::uint8_t>(known_bits_ >> 1);
    token.read.value = reply.byte & token.read.mask;
  }
  return token;
}

// A pixel is known if it is the same in both halves of a blink, and this frame already shows it.
Glass Answers::known_pixels(const Board& board, int device, const Glass& lit) const {
  Glass known{};
  if (knowledge_ == nullptr) {
    known.fill(all_columns(board.chip(device).part()));
    return known;
  }
  const Picture picture = picture_of(board, *knowledge_, device);
  const Pattern& other = picture.blink == Picture::Blink::None ? picture.shown : picture.other;
  for (int com = 0; com < max_coms; ++com) {
    known[com] = picture.shown.known[com] & ~(picture.shown.lit[com] ^ lit[com]) &
                 other.known[com] & ~(other.lit[com] ^ lit[com]);
  }
  return known;
}

void Answers::on_frames(const Board& board, std::span<const FrameRecord> frames) {
  for (int device = 0; device < board.size(); ++device) {
    const Part& part = board.chip(device).part();
    const FrameRecord& frame = frames[device];
    const Glass known = known_pixels(board, device, frame.glass);
    ExpectStep& step = last_frame_[device] = {};
    for (int com = 0; com < part.coms; ++com) {
      step.glass.push_back({com, frame.glass[com] & known[com], known[com]});
    }
    // SYNC can leave a frame with a number of half-slots that `drive` cannot hold.
    if (knowledge_ == nullptr && is_frame_length(board.chip(0).part(), frame.half_slots.size())) {
      step.drive = waveforms(part, frame.half_slots);
    }
  }
}

ExpectStep Answers::state(const Board& board, int device) const {
  const Chip& chip = board.chip(device);
  const Part& part = chip.part();
  ExpectStep step = last_frame_[device];
  step.device = device;
  const Ram known = knowledge_ != nullptr ? (*knowledge_)[device].ram() : full_ram(part);
  for (int column = 0; column < part.segs; ++column) {
    const std::uint8_t mask = whole_nibbles(known[column]);
    step.ram.push_back(
        {column, {static_cast<std::uint8_t>(chip.state().ram[column] & mask), mask}});
  }
  if (knowledge_ != nullptr) {
    step.any_registers = registers_of(part) - (*knowledge_)[device].registers();
  }
  for (const Register which : registers_of(part) - step.any_registers) {
    step.registers.push_back({which, chip.registers()[which]});
  }
  return step;
}

}  // namespace bl55
