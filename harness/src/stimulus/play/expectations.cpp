#include "stimulus/play/expectations.hpp"

#include <algorithm>

#include "bl55/play/finding.hpp"
#include "bl55/vector/writer.hpp"

namespace bl55 {
namespace {

using Signal = Finding::Signal;

[[noreturn]] void fail(Finding finding, int device = 0) {
  finding.kind = Finding::Kind::Expectation;
  finding.device = device;
  throw Failure{std::move(finding)};
}

void check_glass(const ExpectStep::GlassRow& row, const FrameRecord& frame, int device) {
  const Columns wrong = (frame.glass[row.com] ^ row.lit) & row.mask;
  if (wrong == 0) return;
  const int seg = std::countr_zero(wrong);
  const bool lit = (row.lit & column_bit(seg)) != 0;
  fail({.signal = Signal::Pixel,
        .index = seg,
        .row = row.com,
        .expected = lit ? "lit" : "dark",
        .actual = lit ? "dark" : "lit",
        .position = row.position},
       device);
}

void check_drive(const ExpectStep::Waveform& waveform, const FrameRecord& frame, int device) {
  const bool is_com = waveform.pin.kind == Pin::Kind::Com;
  const auto level = [&](const Pins& pins) {
    return is_com ? pins.com(waveform.pin.index) : pins.seg(waveform.pin.index);
  };
  if (std::ranges::equal(waveform.levels, frame.half_slots, &Masked::matches, {}, level)) return;
  Finding finding{.signal = is_com ? Signal::Com : Signal::Seg,
                  .index = waveform.pin.index,
                  .position = waveform.position};
  for (const Masked expected : waveform.levels) finding.expected += hex_digits(expected, 1);
  for (const Pins& pins : frame.half_slots) finding.actual += hex_digits({level(pins), 15}, 1);
  fail(finding, device);
}

}  // namespace

std::int64_t check_reply(const Token& token, Reply reply) {
  if (token.ack && *token.ack != reply.acknowledged) {
    fail({.signal = Signal::Sda,
          .expected = *token.ack ? "ACK" : "no ACK",
          .actual = reply.acknowledged ? "ACK" : "no ACK",
          .detail = "at " + to_text(token)});
  }
  if (!token.read.matches(reply.byte)) {
    fail({.signal = Signal::Sda,
          .expected = hex_digits(token.read, 2),
          .actual = hex_digits({reply.byte, 0xFF}, 2),
          .detail = "at " + to_text(token)});
  }
  return token.ack || token.read.mask != 0 ? 1 : 0;
}

std::int64_t check_expect(const ExpectStep& expect, const Chip& chip, const FrameRecord& frame) {
  const int digits = chip.part().coms / 4;
  for (const auto& [column, rows, position] : expect.ram) {
    if (rows.matches(chip.state().ram[column])) continue;
    fail({.signal = Signal::Memory,
          .index = column,
          .expected = hex_digits(rows, digits),
          .actual = hex_digits({chip.state().ram[column], 0xFF}, digits),
          .position = position},
         expect.device);
  }
  for (const auto& [which, value, position] : expect.registers) {
    if (chip.registers()[which] == value) continue;
    fail({.signal = Signal::Register,
          .index = static_cast<int>(which),
          .expected = std::to_string(value),
          .actual = std::to_string(chip.registers()[which]),
          .position = position},
         expect.device);
  }
  for (const auto& row : expect.glass) check_glass(row, frame, expect.device);
  for (const auto& waveform : expect.drive) check_drive(waveform, frame, expect.device);
  return std::ssize(expect.ram) + std::ssize(expect.registers) + std::ssize(expect.glass) +
         std::ssize(expect.drive);
}

}  // namespace bl55
