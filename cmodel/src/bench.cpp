#include "bench.hpp"

namespace bl55 {

Bench::Bench(const Parts& parts)
    : board_(parts.devices, parts.external_clock),
      advisor_(parts.devices, parts.advice),
      manual_ticks_(parts.manual_ticks) {
  advisor_.on_power_on(board_);
  if (parts.records) recorder_.emplace(board_);
}

bool Bench::sda() const {
  for (int device = 0; device < board_.size(); ++device) {
    if (board_.chip(device).pulls_sda()) return false;
  }
  return lines_.sda;
}

Glass Bench::next_glass(int device) const {
  Glass glass{};
  if (board_.coming_ticks(device).count == 0) return glass;
  Chip chip = board_.chip(device);
  for (Ticks ticks = chip.scan().ticks_left() + 1;;) {
    chip.advance(ticks);
    add_lit_pixels(glass, chip.part(), chip.pins());
    ticks = chip.scan().ticks_to_change(chip.state());
    if (ticks > chip.scan().ticks_left()) return glass;
  }
}

Advisor Bench::final_advisor() const {
  Advisor advisor = advisor_;
  advisor.on_end(board_);
  return advisor;
}

std::vector<ShownPixels> Bench::shown() const {
  const Advisor advisor = final_advisor();
  std::vector<ShownPixels> all;
  for (int device = 0; device < board_.size(); ++device) {
    ShownPixels pixels{next_glass(device), advisor.preview(board_.chip(device), device).unwritten};
    for (int com = 0; com < max_coms; ++com) {
      if ((advisor.drive()[device].never_selected >> com & 1) != 0) pixels.lit[com] = 0;
    }
    all.push_back(pixels);
  }
  return all;
}

std::optional<std::string> Bench::recording() const {
  if (!recorder_) return std::nullopt;
  return TrafficRecorder(*recorder_).finish(board_, now_);
}

void Bench::pull_sync(bool pulled) {
  if (recorder_ && pulled && !board_.sync_pulled()) recorder_->on_sync_pull(board_, now_);
  board_.pull_sync(pulled);
  advisor_.on_sync_pull(board_);
}

void Bench::power_on() {
  if (!manual_ticks_) board_.run_until(now_);
  board_.power_on();
  advisor_.on_power_on(board_);
  if (recorder_) recorder_->on_power_on(now_);
  filter_ = {};
  lines_ = {};
}

void Bench::deliver(Time time, BusLines lines) {
  if (!manual_ticks_) board_.run_until(time);
  board_.set_master(lines);
  advisor_.on_edge(board_, time);
  if (recorder_) recorder_->on_edge(board_, time);
}

void Bench::advance(Time time) {
  now_ += time;
  filter_.advance(now_, [this](Time at, BusLines clean) { deliver(at, clean); });
  if (manual_ticks_) return;
  // The board waits at an edge that may yet prove to be a spike.
  Time settled = now_;
  InputFilter(filter_).flush([&settled](Time at, BusLines) { settled = std::min(settled, at); });
  board_.run_until(settled);
}

void Bench::tick() {
  const TickRun coming = board_.coming_ticks(0);
  if (coming.count != 0) board_.run_until(coming.first);
}

void Bench::set_lines(BusLines lines) {
  lines_ = lines;
  filter_.push(now_, lines, [this](Time at, BusLines clean) { deliver(at, clean); });
}

void Bench::hold(BusLines lines, Time time) {
  set_lines(lines);
  advance(time);
}

void Bench::start(Time bit) {
  if (lines_ != BusLines{}) hold({.scl = false, .sda = lines_.sda}, Time{});
  hold({.scl = lines_.scl, .sda = true}, bit / 4);
  hold({.scl = true, .sda = true}, bit / 4);
  hold({.scl = true, .sda = false}, bit / 4);
  hold({.scl = false, .sda = false}, bit / 4);
}

void Bench::stop(Time bit) {
  hold({.scl = false, .sda = false}, bit / 4);
  hold({.scl = true, .sda = false}, bit / 4);
  hold({.scl = true, .sda = true}, bit / 2);
}

bool Bench::clock(bool sda, Time bit) {
  hold({.scl = false, .sda = sda}, bit / 4);
  hold({.scl = true, .sda = sda}, bit / 2);
  const bool seen = this->sda();
  hold({.scl = false, .sda = sda}, bit / 4);
  return seen;
}

}  // namespace bl55
