#pragma once

#include "stimulus/import/samples.hpp"
#include "stimulus/import/wire_decoder.hpp"

namespace bl55::capture {

/// Takes the levels of a capture's channels, and records the I2C traffic on them. It holds back the
/// first changes, to learn from them which channels are the bus and whether the times are true.
class SampleDecoder : public SampleSink {
 public:
  explicit SampleDecoder(Recording& recording) : recording_(recording) {}

  [[nodiscard]] bool may_want(const Channel& channel) const override;
  std::vector<Channel> choose(std::vector<Channel> offered, const TimeBase& base) override;
  void sample(double time, std::span<const float> values, std::int64_t line) override;
  void gap(std::int64_t line) override;
  void finish();

 private:
  struct Change {
    double time = 0;
    std::uint64_t levels = 0;  ///< The first watched channel is bit 0.
    bool after_gap = false;
  };
  /// How the first changes read on one pair of channels.
  struct Trial {
    int scl = 0;
    int sda = 1;
    WireDecoder::Filter filter = WireDecoder::Filter::None;
    int whole = 0;  ///< Transfers that end between bytes.
    int broken = 0;
    int empty = 0;
    double bit = 0;  ///< In the file's unit.

    [[nodiscard]] BusLines lines(std::uint64_t levels) const;
  };

  [[nodiscard]] Trial run_trial(Trial trial) const;
  [[nodiscard]] Trial try_pair(int scl, int sda) const;
  void watch_all(std::vector<Channel> offered);
  [[nodiscard]] std::vector<std::size_t> count_changes() const;
  [[nodiscard]] std::vector<Trial> find_buses() const;
  bool drop_busiest();
  void start_decoding(const std::vector<Trial>& buses);
  void replay(WireDecoder& wire, const Trial& pair, double scale) const;

  Recording& recording_;
  std::vector<Channel> watched_;
  std::vector<BusLevel> levels_;
  std::vector<std::int64_t> unknown_at_;  ///< By channel: -1 before its first level, else 0 or the
                                          ///< first line with an x after that.
  std::uint64_t dropped_ = 0;             ///< Channels that are too busy to be the bus.
  bool after_gap_ = false;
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
