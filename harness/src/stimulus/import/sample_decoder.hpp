#pragma once

#include "stimulus/import/channels.hpp"
#include "stimulus/import/wire_decoder.hpp"

namespace bl55::capture {

/// Takes the levels of a capture's channels, and records the I2C traffic on them. It holds back the
/// first changes, to learn from them which channels are the bus and whether the times are true.
class SampleDecoder {
 public:
  static constexpr std::size_t max_watched = 64;

  /// `unit` is the file's unit of time in seconds, if it has one.
  SampleDecoder(std::vector<Channel> channels, std::optional<double> unit, Recording& recording);

  /// The channels that `sample` wants: the first is bit 0 of `levels`.
  [[nodiscard]] const std::vector<Channel>& watched() const { return watched_; }
  /// Times must not go back. `line` is for messages.
  void sample(double time, std::uint64_t levels, std::int64_t line = 0);
  void finish();

 private:
  struct Change {
    double time = 0;
    std::uint64_t levels = 0;
  };
  /// How the first changes read on one pair of channels.
  struct Trial {
    int scl = 0;
    int sda = 1;
    WireDecoder::Filter filter = WireDecoder::Filter::None;
    int whole = 0;  ///< Transfers that end between bytes.
    int broken = 0;
    double bit = 0;  ///< In the file's unit.

    [[nodiscard]] BusLines lines(std::uint64_t levels) const;
  };

  [[nodiscard]] Trial run_trial(Trial trial) const;
  [[nodiscard]] Trial try_pair(int scl, int sda) const;
  [[nodiscard]] Trial find_pair() const;
  void start_decoding();
  void replay(WireDecoder& wire, const Trial& pair, double scale) const;

  Recording& recording_;
  std::vector<Channel> watched_;
  std::optional<Channel> named_scl_;
  std::optional<Channel> named_sda_;
  std::optional<double> unit_;
  std::vector<Change> first_changes_;
  std::optional<Change> last_;
  Trial chosen_{};
  double seconds_ = 1;
  std::optional<WireDecoder> wire_;
};

}  // namespace bl55::capture
