#include "stimulus/import/wire_decoder.hpp"

namespace bl55::capture {

void WireDecoder::change(double time, BusLines lines) {
  if (!origin_) {
    origin_ = time;
    lines_ = lines;
    const auto ignore = [](Time, BusLines) {};
    filter_.push({}, lines, ignore);
    filter_.flush(ignore);
  } else if (filtered_) {
    const auto since = std::chrono::round<Time>(std::chrono::duration<double>(time - *origin_));
    filter_.push(since, lines, [this](Time at, BusLines clean) { clean_edge(at, clean); });
  } else {
    edge(time, lines);
  }
}

void WireDecoder::finish() {
  filter_.flush([this](Time at, BusLines clean) { clean_edge(at, clean); });
  if (in_transfer_ && lines_.scl && sample_ && byte_.bits == 8) count_bit();
  drop_byte();
  origin_.reset();
  filter_ = {};
  in_transfer_ = false;
}

void WireDecoder::clean_edge(Time since_origin, BusLines lines) {
  edge(origin_.value_or(0) + to_seconds(since_origin), lines);
}

// When both lines move in one sample, SDA moved while SCL was low.
void WireDecoder::edge(double time, BusLines lines) {
  const BusLines before = lines_;
  lines_ = lines;
  if (before.scl && lines.scl) {
    if (before.sda == lines.sda || (lines.sda && !in_transfer_)) return;
    if (in_transfer_ && sample_ && byte_.bits == 8) count_bit(Ack::BeforeStop);
    drop_byte();
    sink_({.at = time, .kind = lines.sda ? Symbol::Kind::Stop : Symbol::Kind::Start});
    started_ = true;
    in_transfer_ = !lines.sda;
    sample_.reset();
  } else if (lines.scl) {
    sample_ = lines.sda;
    rise_ = time;
    if (!started_) ++early_clocks_;
  } else if (before.scl && in_transfer_ && sample_) {
    count_bit();
  }
}

void WireDecoder::count_bit(Ack if_low) {
  const bool high = sample_.value_or(true);
  if (byte_.bits == 8) {
    byte_.ack = high ? Ack::Missing : if_low;
    sink_(byte_);
    byte_ = {.bits = 0};
    return;
  }
  if (byte_.bits == 0) byte_.at = rise_;
  if (byte_.bits > 0) byte_.bit_time = static_cast<float>((rise_ - byte_.at) / byte_.bits);
  byte_.value = byte_.value << 1 | (high ? 1 : 0);
  ++byte_.bits;
}

void WireDecoder::drop_byte() {
  byte_.kind = Symbol::Kind::Bits;
  if (byte_.bits > 0) sink_(byte_);
  byte_ = {.bits = 0};
}

}  // namespace bl55::capture
