#include "support/properties.hpp"
#include "support/boards.hpp"

namespace bl55::test {
namespace {

using Bytes = std::vector<std::uint8_t>;

int below(int limit) { return *rc::gen::resize(100, rc::gen::inRange(0, limit)); }

Bytes some_bytes(int count) {
  Bytes bytes(count);
  for (std::uint8_t& byte : bytes) byte = below(256);
  return bytes;
}

Step write(const Device& device, const Bytes& commands, const Bytes& data) {
  BusStep bus{{{.kind = Token::Kind::Start}, {.value = device.write_address()}}};
  for (const std::uint8_t command : commands)
    bus.tokens.push_back({.value = std::uint8_t(command | 0x80)});
  bus.tokens.back().value &= 0x7F;
  for (const std::uint8_t byte : data) bus.tokens.push_back({.value = byte});
  bus.tokens.push_back({.kind = Token::Kind::Stop});
  return {bus};
}

// Any commands and data, then the display on, with no sleep and on the internal clock.
Vector lit_display() {
  const Part& part = parts()[below(std::ssize(parts()))];
  const Device device{&part};
  const Bytes on = part.is_pcf()             ? Bytes{0x68, std::uint8_t(0x48 | below(32))}
                   : part.has_clock_select() ? Bytes{0x68, std::uint8_t(0x48 | below(8))}
                                             : Bytes{std::uint8_t(0x71 | below(2) << 2)};
  return {.devices = {device},
          .steps = {write(device, {0}, some_bytes(35)),
                    write(device, some_bytes(1 + below(6)), some_bytes(below(9))),
                    write(device, on, {})}};
}

struct Frames : Listener {
  void on_frames(const Board&, std::span<const FrameRecord> records) override {
    all.push_back(records[0]);
  }
  std::vector<FrameRecord> all;
};

TEST(Properties, NoPixelSeesDcOverTwoSteadyFrames) {
  check_property([] {
    Vector vector = lit_display();
    const Part& part = *vector.devices[0].part;
    const bool blinks = part.is_pcf() || part.has_clock_select();
    if (blinks) vector.steps.push_back(write(vector.devices[0], {0x70}, {}));
    vector.steps.insert(vector.steps.end(), {{FramesStep{1 + below(4)}}, {FramesStep{1}}});
    Frames frames;
    play(vector, {.listeners = {&frames}});
    RC_ASSERT(frames.all[0].half_slots[0].com(0) != frames.all[0].half_slots[0].seg(0) ||
              part.is_pcf());
    for (int com = 0; com < part.coms; ++com) {
      for (int seg = 0; seg < part.segs; ++seg) {
        int sum = 0;
        for (const FrameRecord& frame : frames.all) {
          for (const Pins& pins : frame.half_slots) sum += pins.seg(seg) - pins.com(com);
        }
        RC_ASSERT(sum == 0);
      }
    }
  });
}

TEST(Properties, WhatIsWrittenReadsBack) {
  check_property([] {
    const Device device{find_part(below(2) == 0 ? "BL55072A" : "BL55080")};
    const Bytes address{std::uint8_t(below(32))};
    const Bytes data = some_bytes(1 + below(device.part->columns * device.part->coms / 8));
    BusStep read{{{.kind = Token::Kind::Start}, {.value = device.read_address()}}};
    for (const std::uint8_t byte : data)
      read.tokens.push_back({.kind = Token::Kind::Read, .read = {byte, 0xFF}});
    const PlayResult result =
        play({.devices = {device},
              .steps = {write(device, address, data), write(device, address, {}), {read}}});
    RC_ASSERT(!result.finding);
    RC_ASSERT(result.expectations == std::ssize(data));
  });
}

// One run skips whole frames where it can; the other is split, and takes every half-slot.
TEST(Properties, SplittingARunChangesNothing) {
  check_property([] {
    Vector whole = lit_display();
    if (whole.devices[0].part->cascadable && below(2) == 0) {
      whole.devices.push_back({find_part("BL55066"), false, 1});
      whole.steps.push_back(write(whole.devices[1], {std::uint8_t(0x48 | below(32))}, {}));
    }
    Vector split = whole;
    const Time first = std::chrono::microseconds(below(900'000));
    const Time second = std::chrono::microseconds(below(900'000));
    const int frames = 1 + below(70);
    const int more = 1 + below(70);
    whole.steps.insert(whole.steps.end(),
                       {{WaitStep{first + second}}, {FramesStep{frames + more}}});
    split.steps.insert(split.steps.end(), {{WaitStep{first}}, {WaitStep{second}}});
    // Chips that fight over SYNC have no whole frames to split at.
    if (whole.devices.size() > 1) {
      split.steps.push_back(whole.steps.back());
    } else {
      split.steps.insert(split.steps.end(), {{FramesStep{frames}}, {FramesStep{more}}});
    }
    LastBoard skipping(false);
    LastBoard striding(true);
    play(whole, {.listeners = {&skipping}});
    play(split, {.listeners = {&striding}});
    RC_ASSERT(skipping.boards[0].now().count() == striding.boards[0].now().count());
    for (int device = 0; device < skipping.boards[0].size(); ++device) {
      RC_ASSERT((skipping.boards[0].chip(device) == striding.boards[0].chip(device)) == true);
    }
  });
}

}  // namespace
}  // namespace bl55::test
