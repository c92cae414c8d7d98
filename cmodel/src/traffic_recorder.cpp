#include "traffic_recorder.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "bl55/internal/wording.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;

// Both are well within the limits of a vector file.
constexpr size_t largest_text = 16 << 20;
constexpr Time longest_recording = 12h;
// A vector's player waits this long after each power-on.
constexpr Time power_on_wait = 1ms;

std::string hertz_text(Frequency frequency) {
  return std::to_string(std::llround(frequency.hertz)) + "Hz";
}

std::string ram_text(const Chip& chip) {
  std::string text;
  for (int column = 0; column < chip.part().segs; ++column) {
    text += hex_byte(chip.state().ram[column]).substr(chip.part().coms == 8 ? 0 : 1);
  }
  return text;
}

}  // namespace

TrafficRecorder::TrafficRecorder(const Board& board)
    : text_("generator: \"bl55_record\"\ndevices:\n"), written_until_(power_on_wait) {
  bool has_clock_pin = false;
  for (int index = 0; index < board.size(); ++index) {
    const Device& device = board.chip(index).device();
    text_.append("  - {chip: ").append(device.part->name);
    if (device.sa0) text_ += ", sa0: 1";
    if (device.subaddress != 0) text_ += ", subaddress: " + std::to_string(device.subaddress);
    text_ += "}\n";
    has_clock_pin |= device.part->cascadable || device.part->has_clock_select();
  }
  const std::optional<Frequency> clock = board.external_clock();
  if (clock && has_clock_pin) text_ += "external_clock: " + hertz_text(*clock) + "\n";
  text_ += "steps:\n";
}

void TrafficRecorder::on_power_on(Time time) {
  end_bits();
  wait_until(time);
  add_step("reset: power");
  written_until_ = time + power_on_wait;
  master_ = {};
  sampled_ = address_due_ = reading_ = false;
}

void TrafficRecorder::on_sync_pull(const Board& board, Time time) {
  bool has_pin = false;
  for (int device = 0; device < board.size(); ++device)
    has_pin |= board.chip(device).part().cascadable;
  if (!has_pin) return;
  if (bits_ == 0) wait_until(time);
  add_step("sync: pulse");
}

void TrafficRecorder::on_edge(const Board& board, Time time) {
  const BusLines before = master_;
  master_ = board.master();
  if (before.scl && master_.scl && before.sda != master_.sda) {
    end_bits();
    add_token(master_.sda ? "P" : "S", time, time);
    if (master_.sda) end_bus_step();
    address_due_ = !master_.sda;
    sampled_ = reading_ = false;
  } else if (master_.scl && !before.scl) {
    sampled_ = true;
    wire_sda_ = board.wire().sda;
    last_rise_ = time;
  } else if (before.scl && !master_.scl && sampled_) {
    sent_ = sent_ << 1 | (before.sda ? 1 : 0);
    seen_ = seen_ << 1 | (wire_sda_ ? 1 : 0);
    take_bit(time);
  }
}

void TrafficRecorder::take_bit(Time time) {
  last_fall_ = time;
  if (++bits_ == 1) first_rise_ = last_rise_;
  if (bits_ < 9) return;

  const Frequency speed{std::clamp(8 / to_seconds(last_rise_ - first_rise_), 1.0, 3.4e6)};
  if (std::abs(speed.hertz / speed_.hertz - 1) > 0.01) {
    // An S that waits for its address goes at the new speed too.
    const std::string opening = step_has_bytes_ ? "" : std::exchange(tokens_, {});
    add_step("timing: {speed: " + hertz_text(speed) + "}");
    tokens_ = opening;
    speed_ = speed;
  }
  const unsigned byte = sent_ >> 1 & 0xFF;
  const bool master_acknowledges = (sent_ & 1) == 0;
  std::string token = hex_byte(byte) + ((seen_ & 1) == 0 ? "+" : "-");
  if (byte == 0xFF && (reading_ || master_acknowledges)) {
    token = (master_acknowledges ? "R=" : "RN=") + hex_byte(seen_ >> 1);
  } else if (master_acknowledges) {
    token = "0b" + std::bitset<8>(byte).to_string() + " 0b0";
  }
  add_token(token, first_rise_, time);
  step_has_bytes_ = true;
  if (std::exchange(address_due_, false)) reading_ = (byte & 1) != 0;
  bits_ = 0;
}

void TrafficRecorder::end_bits() {
  if (bits_ == 0) return;
  add_token("0b" + std::bitset<8>(sent_).to_string().substr(8 - bits_), first_rise_, last_fall_);
  bits_ = 0;
}

void TrafficRecorder::add_token(const std::string& token, Time start, Time end) {
  wait_until(start);
  if (tokens_.size() > 100) end_bus_step();
  tokens_.append(tokens_.empty() ? "" : " ").append(token);
  written_until_ = std::max(written_until_, end);
}

void TrafficRecorder::wait_until(Time time) {
  if (time - written_until_ <= 2 * speed_.period()) return;
  const std::int64_t nanoseconds = (time - written_until_) / 1ns;
  add_step("wait: " + (nanoseconds < 100'000 ? std::to_string(nanoseconds) + "ns"
                                             : std::to_string(nanoseconds / 1000) + "us"));
  written_until_ = time;
}

void TrafficRecorder::end_bus_step() {
  if (!tokens_.empty() && text_.size() <= largest_text) text_ += "  - bus: \"" + tokens_ + "\"\n";
  tokens_.clear();
  step_has_bytes_ = false;
}

void TrafficRecorder::add_step(const std::string& step) {
  end_bus_step();
  if (text_.size() <= largest_text) text_ += "  - " + step + "\n";
}

std::string TrafficRecorder::finish(const Board& board, Time time) && {
  end_bits();
  wait_until(time);
  add_step("frames: 1");
  for (int device = 0; device < board.size(); ++device) {
    add_step("expect: {device: " + std::to_string(device) + ", ram: \"" +
             ram_text(board.chip(device)) + "\"}");
  }
  if (text_.size() > largest_text || time > longest_recording) {
    throw std::length_error("the recording is over the limit of 16 MiB or 12 hours");
  }
  return std::move(text_);
}

}  // namespace bl55
