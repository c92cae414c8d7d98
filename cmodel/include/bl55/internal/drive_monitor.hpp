#pragma once

#include <optional>
#include <vector>

#include "bl55/internal/wording.hpp"
#include "bl55/model/board.hpp"

namespace bl55 {

/// Measures what the COM and SEG pins do over time.
///
/// Whoever owns the board may skip idle frames, so this runs a copy of it from one call to the
/// next. It sums each pin's level over windows of 64 frames. Once two whole windows have passed
/// with no traffic, the rest of the gap would only repeat them, and is skipped.
class DriveMonitor {
 public:
  /// A mean voltage across one pixel.
  struct Dc {
    int com = 0;
    int seg = 0;
    double fraction = 0;  ///< Of the drive voltage.
  };
  struct Measured {
    std::int64_t cuts = 0;  ///< How often a reset or sleep has stopped the scan inside a frame.
    int cuts_in_a_row = 0;  ///< With no long run of frames between them.
    ComSet selected_before_cut = 0;  ///< Between the latest cut and the one before it.
    ComSet never_selected = 0;       ///< Active, but passed over for the last three frames' time.
    std::optional<Dc> dc{};          ///< The worst pixel of the first window that had any.
  };

  /// `visible` has each device's pixels that count for DC.
  explicit DriveMonitor(const std::vector<Glass>& visible);

  /// Call whenever anything but time has changed the board.
  void follow(const Board& board);
  /// Judges the window in progress.
  void close_window();

  [[nodiscard]] const Measured& operator[](int device) const { return devices_[device].measured; }

 private:
  struct Sums {
    Glass visible{};
    std::array<double, max_coms> coms{};  ///< Level times seconds.
    std::array<double, max_segs> segs{};
    std::array<Time, max_coms> unselected{};
    ComSet selected = 0;
    Measured measured{};
  };

  void run_until(Board& board, Time time);
  void add(Sums& sums, const Part& part, const Scan& scan, Time length) const;

  std::vector<Sums> devices_;
  std::optional<Board> board_;
  Time longest_frame_{};
  Time window_{};  ///< Its length so far.
};

}  // namespace bl55
