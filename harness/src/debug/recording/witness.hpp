#pragma once

#include "debug/explain/decoder.hpp"
#include "debug/recording/choices.hpp"
#include "run/recording/check.hpp"

namespace bl55::recording {

/// Keeps what the report of a check needs, in memory that does not grow with the recording.
class Witness : public CheckWatcher {
 public:
  /// A byte on the bus.
  struct Byte {
    Time time{};
    std::uint8_t value = 0;
    std::string meaning{};
  };
  struct Failure {
    Finding finding{};
    std::optional<Byte> data{};     ///< The last that wrote the pixel.
    std::optional<Byte> command{};  ///< The last that set the display, or else the last on the bus.
    Scene scene{};                  ///< The two frames before it.
  };

  Witness() : decoder_([this](const DecodedLine& line) { on_line(line); }) {}
  Witness(const Witness&) = delete;
  Witness& operator=(const Witness&) = delete;

  void on_restart(const Judge& judge, const Survey& survey, bool is_powered_up) override;
  void on_sample(const Sample& sample) override;
  void on_edge(Time time, const Board& board) override;
  void on_finding(const Finding& finding) override;
  void on_compared(const Compared& compared) override;

  /// The first for each rule.
  [[nodiscard]] const std::vector<Failure>& failures() const { return failures_; }
  /// Of the first failure on the glass, or else the last frames that passed with the display on.
  [[nodiscard]] const Scene& scene() const;
  [[nodiscard]] const Choices& choices() const { return choices_; }

 private:
  void on_line(const DecodedLine& line);

  const Judge* judge_ = nullptr;
  Decoder decoder_;
  RecentPins recent_;
  Choices choices_;
  Scene passed_;
  std::vector<Failure> failures_;
  std::array<std::array<std::optional<Byte>, max_coms>, max_segs>
      writers_{};  ///< By column and row.
  std::optional<Byte> last_command_;
  std::optional<Byte> last_byte_;
  Time now_{};
  bool rails_known_ = true;
};

[[nodiscard]] bool is_about_pixel(const Finding& finding);

}  // namespace bl55::recording
