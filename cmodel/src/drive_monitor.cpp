#include "bl55/internal/drive_monitor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bl55 {
namespace {

constexpr int frames_in_window = 64;
constexpr int frames_unselected = 3;
constexpr int long_run_of_frames = 16;
// A sound drive is out of balance by less than two frames at the full voltage, wherever a window
// ends. Changes of data under frame inversion add a little, which the share allows for.
constexpr int frames_of_ripple = 2;
constexpr double harmless_share = 0.05;

}  // namespace

DriveMonitor::DriveMonitor(const std::vector<Glass>& visible) {
  for (const Glass& pixels : visible) devices_.push_back({pixels});
}

void DriveMonitor::follow(const Board& board) {
  if (board_) run_until(*board_, board.now());
  for (int device = 0; device < board.size(); ++device) {
    const Chip& chip = board.chip(device);
    longest_frame_ = std::max(longest_frame_, board.nominal_frame(device, chip.registers()));
    if (!board_) continue;
    Sums& sums = devices_[device];
    const Scan& before = board_->chip(device).scan();
    if (before.frame_number() >= long_run_of_frames) sums.measured.cuts_in_a_row = 0;
    if (!before.running() || chip.scan().running()) continue;
    ++sums.measured.cuts;
    ++sums.measured.cuts_in_a_row;
    sums.measured.selected_before_cut = std::exchange(sums.selected, 0);
  }
  board_ = board;
}

void DriveMonitor::run_until(Board& board, Time time) {
  std::array<Scan, max_devices> scans;
  for (int windows = 0; board.now() < time && windows < 3;) {
    const Time start = board.now();
    for (int device = 0; device < board.size(); ++device) scans[device] = board.chip(device).scan();
    board.stride(std::min(time, start + frames_in_window * longest_frame_ - window_));
    for (int device = 0; device < board.size(); ++device) {
      add(devices_[device], board.chip(device).part(), scans[device], board.now() - start);
    }
    window_ += board.now() - start;
    if (window_ < frames_in_window * longest_frame_) continue;
    close_window();
    ++windows;
  }
}

void DriveMonitor::add(Sums& sums, const Part& part, const Scan& scan, Time length) const {
  const Pins& pins = scan.pins();
  if (length == Time{} || pins == idle_pins(part)) return;
  const double seconds = to_seconds(length);
  for (int seg = 0; seg < part.segs; ++seg) sums.segs[seg] += pins.seg(seg) * seconds;
  sums.measured.never_selected = 0;
  for (int com = 0; com < part.coms; ++com) {
    sums.coms[com] += pins.com(com) * seconds;
    const bool selected = pins.com(com) == 0 || pins.com(com) == full_level;
    if (selected) sums.selected |= 1 << com;
    sums.unselected[com] = selected ? Time{} : sums.unselected[com] + length;
    if (sums.unselected[com] > frames_unselected * longest_frame_)
      sums.measured.never_selected |= 1 << com;
  }
}

void DriveMonitor::close_window() {
  const double seconds = to_seconds(std::exchange(window_, {}));
  for (Sums& sums : devices_) {
    double worst = frames_of_ripple * to_seconds(longest_frame_) + harmless_share * seconds;
    const bool known = sums.measured.dc.has_value();
    for (int com = 0; com < max_coms && !known; ++com) {
      for (int seg = 0; seg < max_segs; ++seg) {
        const double excess = std::abs(sums.segs[seg] - sums.coms[com]) / full_level;
        if (excess <= worst || (sums.visible[com] & column_bit(seg)) == 0) continue;
        worst = excess;
        sums.measured.dc = {com, seg, excess / seconds};
      }
    }
    sums.coms = {};
    sums.segs = {};
  }
}

}  // namespace bl55
