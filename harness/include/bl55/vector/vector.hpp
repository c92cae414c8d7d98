#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "bl55/model/board.hpp"
#include "bl55/model/rule.hpp"
#include "bl55/support/error.hpp"

namespace bl55 {

/// Bits of which only those in `mask` matter.
struct Masked {
  std::uint8_t value = 0;
  std::uint8_t mask = 0;

  [[nodiscard]] bool matches(std::uint8_t actual) const { return ((actual ^ value) & mask) == 0; }
  bool operator==(const Masked&) const = default;
};

/// One thing that the master does on the wire.
struct Token {
  enum class Kind : std::uint8_t {
    Start,
    Stop,
    Write,     ///< Eight bits of `value`, then an ACK clock.
    Read,      ///< Eight clocks, then the master's ACK.
    ReadLast,  ///< The same with no ACK.
    Bits,      ///< The low `bits` bits of `value`, with no ACK clock.
  };

  Kind kind = Kind::Write;
  std::uint8_t value = 0;
  std::uint8_t bits = 8;      ///< 1 to 8.
  std::optional<bool> ack{};  ///< Write: whether an ACK is expected.
  Masked read{};              ///< Read and ReadLast: the expected byte.
  bool after_start = false;   ///< Stop: a START comes first, and SCL stays high between the two.

  /// Whether it has eight bits and an ACK clock.
  [[nodiscard]] bool is_byte() const {
    return kind == Kind::Write || kind == Kind::Read || kind == Kind::ReadLast;
  }
  bool operator==(const Token&) const = default;
};

/// A `bus` step, or a `write` step with its S, address and P spelt out.
struct BusStep {
  std::vector<Token> tokens;
  bool operator==(const BusStep&) const = default;
};

struct WaitStep {
  Time time{};
  bool operator==(const WaitStep&) const = default;
};

struct FramesStep {
  std::int64_t count = 1;
  bool operator==(const FramesStep&) const = default;
};

struct ResetStep {
  bool operator==(const ResetStep&) const = default;
};

struct Pin {
  enum class Kind : std::uint8_t { Com, Seg };
  Kind kind = Kind::Com;
  int index = 0;

  bool operator==(const Pin&) const = default;
};

struct ExpectStep {
  struct Column {
    int column = 0;
    Masked rows{};
    Position position{};
    bool operator==(const Column&) const = default;
  };
  struct RegisterValue {
    Register which{};
    std::uint8_t value = 0;
    Position position{};
    bool operator==(const RegisterValue&) const = default;
  };
  struct GlassRow {
    int com = 0;
    Columns lit = 0;
    Columns mask = 0;
    Position position{};
    bool operator==(const GlassRow&) const = default;
  };
  struct Waveform {
    Pin pin{};
    std::vector<Masked> levels;  ///< One per half-slot.
    Position position{};
    bool operator==(const Waveform&) const = default;
  };

  int device = 0;
  std::vector<Column> ram{};
  std::vector<RegisterValue> registers{};
  std::vector<GlassRow> glass{};
  std::vector<Waveform> drive{};
  RegisterSet any_registers{};  ///< Written as `x`, and so not compared.

  bool operator==(const ExpectStep&) const = default;
};

/// Changes what it gives. `hold` and `setup` replace each other.
struct TimingStep {
  std::optional<Frequency> speed{};
  std::optional<Time> hold{};   ///< SDA moves this long after SCL falls; may be negative.
  std::optional<Time> setup{};  ///< SDA moves this long before SCL rises.
  std::optional<Time> high{};   ///< SCL is high for this long in a bit. A new `speed` ends that.
  bool operator==(const TimingStep&) const = default;
};

/// With neither line, there are no more spikes.
struct SpikesStep {
  bool scl = false;
  bool sda = false;
  Time width{};
  bool operator==(const SpikesStep&) const = default;
};

struct SyncPulseStep {
  bool operator==(const SyncPulseStep&) const = default;
};

struct StallStep {
  int device = 0;
  Ticks ticks = 0;
  bool operator==(const StallStep&) const = default;
};

struct Step;
struct RepeatStep {
  std::int64_t times = 1;
  std::vector<Step> steps;
  bool operator==(const RepeatStep&) const;
};

struct Step {
  std::variant<BusStep, WaitStep, FramesStep, ExpectStep, ResetStep, TimingStep, SpikesStep,
               SyncPulseStep, StallStep, RepeatStep>
      action;
  Position position{};
  std::string comment{};  ///< For the writer; the reader drops comments.

  bool operator==(const Step&) const = default;
};

// Spelt out, as clang 14 crashes on a defaulted comparison that recurses.
inline bool RepeatStep::operator==(const RepeatStep& other) const {
  return times == other.times && steps == other.steps;
}

enum class Pacing : std::uint8_t { Fast, Real };

inline constexpr Frequency default_bus_speed{100e3};

struct StepStream;

struct Vector {
  std::string file{};  ///< For messages. A generated vector has a label here.
  std::string name{};
  std::string generator{};  ///< What made the file, if a tool did.
  RuleSet rules{};
  std::vector<Device> devices{};
  std::optional<Frequency> external_clock{};
  TimingStep bus{};
  bool asks_real_pacing = false;
  std::vector<Step> steps{};
  /// Picks what the flip-flops hold at each power-on. By default the vector's name does.
  std::optional<std::uint32_t> power_up{};
  /// Under `portable`, a `frames` step ends once the glass and any blink have been judged.
  bool waits_until_judged = false;
  /// Null in every vector that this library returns. The command uses it for very long files.
  std::shared_ptr<const StepStream> stream{};

  bool operator==(const Vector&) const = default;
};

/// Calls `visit` once on every step as written, those inside repeats too.
template <class Visit>
void for_each_step(const std::vector<Step>& steps, Visit&& visit) {
  for (const Step& step : steps) {
    visit(step);
    if (const auto* repeat = std::get_if<RepeatStep>(&step.action)) {
      for_each_step(repeat->steps, visit);
    }
  }
}

}  // namespace bl55
