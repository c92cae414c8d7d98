#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "design/clone/clone_file.hpp"

// `init` and `verify` learn how a design is meant to be connected by trying it out: does it answer,
// which levels does it show, how long is its frame? Nothing here judges it. A trial goes by true
// time and assumes little, as it has to work while the clone file is still wrong.
namespace bl55::discover {

/// A built design, and what may vary from one trial to the next without another build.
struct Subject {
  clone::CloneFile file;
  std::filesystem::path library;
  std::uint32_t variant = 0;
  bool inverts_reset = false;

  [[nodiscard]] const Part& part() const { return *file.traits.part; }
  [[nodiscard]] Frequency clock() const { return file.traits.clock; }
  [[nodiscard]] Subject at(Frequency other_clock) const;
};

/// Builds it, unless the cache has it. Throws InputError.
[[nodiscard]] Subject build_subject(const clone::CloneFile& file);

struct BusTiming {
  Time low = std::chrono::microseconds(80);
  Time high = std::chrono::microseconds(40);  ///< Also around S and P.
  Time hold = std::chrono::microseconds(40);  ///< Negative if SDA moves before SCL falls.
  Time spike{};                               ///< On SCL, in each of its halves.
};

/// What the watched pins are from some time on, in the units of `abi::Outputs::voltages`.
struct Sample {
  Time time{};
  std::array<int, 4> pins{};

  static constexpr size_t com0 = 0, com1 = 1, lit_seg = 2, dark_seg = 3;
};
using Trace = std::vector<Sample>;

/// How the board gives one of its clocks.
struct Ticking {
  Time period{};  ///< 0 for none.
  int width = 1;  ///< Strobes in a row.
};

struct Mode {
  bool half_bias = false;
  bool low_power = false;
  bool external_clock = false;
};

/// One power-up of a design. Its members throw CloneFault.
class Bench {
 public:
  /// Resets the design, and waits until it must be ready.
  explicit Bench(const Subject& subject);

  [[nodiscard]] const CloneTraits& traits() const { return clone_->traits(); }
  [[nodiscard]] State probe() { return instance_->probe(); }

  /// The lines, as `abi::pulls_` bits, that it drives for most of the time on an idle bus.
  [[nodiscard]] std::uint32_t driven_when_idle();

  /// Whether it drove SDA in every ACK slot of this transfer, and in no other.
  bool write(const std::vector<std::uint8_t>& bytes, const BusTiming& timing = {});
  /// Switches the display on, with all of column 0 lit and column 1 dark.
  bool show_picture(Mode mode = {}, const BusTiming& timing = {});

  /// Runs until the pins have changed this often, or long enough for a few slow frames. What came
  /// before the latest settings can have taken effect is left out.
  [[nodiscard]] Trace watch(int changes = 100);

  Ticking ticks;
  Ticking external_ticks;
  /// The longest that it has taken so far to move SDA after SCL fell, and any pin after a tick.
  Time slowest_ack{};
  Time slowest_tick_response{};

 private:
  /// Returns early when an output changes.
  void step(Time until);
  void wait(Time duration);
  void hold_scl(bool level, Time duration, Time spike);
  [[nodiscard]] Sample sample() const;

  std::shared_ptr<const Clone> clone_;
  std::unique_ptr<Instance> instance_;
  abi::Inputs inputs_;
  Time now_{};
  Time latest_tick_{};
  Time latest_fall_{};
};

/// Whether a fresh instance takes a short transfer. A fault counts as no.
[[nodiscard]] bool answers(const Subject& subject, const BusTiming& timing = {});

/// The usual time from one selection of COM0 to the next, in a trace of `show_picture`.
[[nodiscard]] std::optional<Time> frame_of(const Trace& trace);

}  // namespace bl55::discover
