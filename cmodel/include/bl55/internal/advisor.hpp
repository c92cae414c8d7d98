#pragma once

#include "bl55/internal/drive_monitor.hpp"
#include "bl55/internal/glass_layout.hpp"
#include "bl55/internal/preview.hpp"
#include "bl55/model/knowledge.hpp"

namespace bl55 {

struct Millivolts {
  int count = 0;
};

/// A likely mistake in the firmware that sent the traffic.
struct Warning {
  struct Place {
    int line = 0;
    int column = 0;
  };

  Rule rule{};
  std::string text{};
  Place place{};  ///< Where it first arose, if the traffic is from a file.
  std::int64_t count = 1;
};

/// The text, the rule in brackets, and any count above 1.
[[nodiscard]] std::string to_text(const Warning& warning);

struct AdvisorOptions {
  std::optional<Millivolts> vlcd{};
  std::optional<GlassLayout> glass{};  ///< Without one, every pin counts as wired.
};

/// Follows a board and collects warnings. It is a plain value: to ask what holds now, call `on_end`
/// on a copy.
class Advisor {
 public:
  Advisor(std::span<const Device> devices, const AdvisorOptions& options);

  /// What follows comes from this place.
  void on_step(const Board& board, Warning::Place place);
  void on_power_on(const Board& board);
  /// After each Board::set_master. Under manual ticks, `time` is not the board's.
  void on_edge(const Board& board, Time time);
  void on_sync_pull(const Board& board) { check_drive(board); }
  void on_end(const Board& board);

  /// Each once, in the order in which they arose.
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }
  [[nodiscard]] Preview preview(const Chip& chip, int device) const;
  [[nodiscard]] const DriveMonitor& drive() const { return drive_; }

 private:
  /// A state that firmware may pass through, but should not stay in for a frame.
  struct Lasting {
    std::optional<Time> since;
    Warning warning;
  };
  /// Whether data, and not a device select, last moved the subaddress counter.
  enum class Wrap : std::uint8_t { None, AtLastColumn, PastLastColumn };
  /// One device since power-on.
  struct Watch {
    Knowledge knowledge{};
    State before{};  ///< The latest event.
    Ram written{};
    Ram skipped{};              ///< Row 2 of the columns in which a byte has ended at 1:3.
    Columns first_columns = 0;  ///< Those in which the latest byte began, at 1:3,
    Columns last_columns = 0;   ///< and those in which it ended.
    Wrap wrap = Wrap::None;
    bool wrapped_earlier = false;  ///< Before this transfer.
    std::array<Lasting, 3> lasting{};
  };
  /// One device over the whole run.
  struct History {
    std::optional<Warning::Place> first_data{};
    bool switched_on = false;
    std::int64_t cuts = 0;
    Warning::Place latest_cut{};
    ComSet never_selected = 0;  ///< As reported.
    bool has_dc = false;
  };

  // advisor.cpp: the bus
  void check_transfer(const Board& board);
  void check_address(const Board& board, std::uint8_t byte);
  void check_speed(const Chip& chip, const Watch& watch);
  void check_contrast(int evr);
  /// Returns whether the chip stored any of it.
  bool note_data(const Chip& chip, const BusEvent& event, int device);
  void check_third_column(const Chip& chip, Watch& watch, const Ram& stored);
  void warn_of_lost_data(const Board& board, int device, bool acknowledged);
  void warn(Warning warning);
  void warn(Rule rule, std::string text) { warn({rule, std::move(text), place_}); }

  // advisor_glass.cpp: what the glass shows and receives
  void check_state(const Board& board, int device);
  void track(Lasting& lasting, const Board& board, Rule rule, std::string text) const;
  /// Reports what has lasted a frame, or with `for_good`, whatever holds now.
  void report_lasting(const Board& board, bool for_good);
  void check_drive(const Board& board);
  void check_switched_on(const Board& board);

  std::optional<Millivolts> vlcd_;
  std::vector<Glass> visible_;
  DriveMonitor drive_;
  std::vector<Watch> watches_;
  std::vector<History> histories_;
  std::vector<Warning> warnings_;
  std::optional<Warning> misaddressed_;
  std::optional<Warning::Place> first_transfer_;  ///< To one of our chips.
  Warning::Place place_{};
  std::array<Time, 8> rises_{};  ///< Of SCL, the latest last.
  bool scl_ = true;
  bool open_transfer_ = false;
  bool stopped_a_transfer_ = false;
};

}  // namespace bl55
