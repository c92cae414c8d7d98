#pragma once

#include "bl55/model/input_filter.hpp"
#include "stimulus/import/recording.hpp"

namespace bl55::capture {

/// Turns the levels of SCL and SDA into symbols, by the chips' own rules (bus.bit, bus.abort).
/// Like any analyser, it starts at the first S that it sees whole.
class WireDecoder {
 public:
  enum class Filter : std::uint8_t {
    None,
    AsTheChips,  ///< bus.spike and bus.hold. Times must be true, and span under `longest_span`.
  };
  static constexpr double longest_span = 8e6;

  WireDecoder(Filter filter, std::function<void(const Symbol&)> sink)
      : filtered_(filter == Filter::AsTheChips), sink_(std::move(sink)) {}

  /// The first call gives the levels at the start of the capture.
  void change(double time, BusLines lines);
  /// Ends the capture, or a stretch of it: `change` may start another.
  void finish();

  /// Rises of SCL before the first S.
  [[nodiscard]] std::int64_t early_clocks() const { return early_clocks_; }

 private:
  void clean_edge(Time since_origin, BusLines lines);
  void edge(double time, BusLines lines);
  void count_bit(Ack if_low = Ack::Given);
  void drop_byte();

  bool filtered_;
  std::function<void(const Symbol&)> sink_;
  InputFilter filter_;
  std::optional<double> origin_;
  BusLines lines_{};
  Symbol byte_{.bits = 0};
  std::optional<bool> sample_;
  double rise_ = 0;
  std::int64_t early_clocks_ = 0;
  bool started_ = false;
  bool in_transfer_ = false;
};

}  // namespace bl55::capture
