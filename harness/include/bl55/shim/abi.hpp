#pragma once

#include <cstdint>

// What passes between the harness and the shared object that a clone is built into.
namespace bl55::abi {

struct Inputs {
  bool reset = false;
  // The lines as everyone else leaves them. The clone's own pulls are added inside, a clock late.
  bool scl = true;
  bool sda = true;
  bool sync = true;

#if __cplusplus >= 202002L  // Clones are built as C++17, whose headers compile sooner.
  bool operator==(const Inputs&) const = default;
#endif
};

inline constexpr std::uint32_t pulls_sda = 1;  ///< On an inout, seen only while `Inputs::sda`.
inline constexpr std::uint32_t pulls_scl = 2;
inline constexpr std::uint32_t pulls_sync = 4;
inline constexpr std::uint32_t forces_sda_high = 8;  ///< It drives a 1, and so is not open drain.
inline constexpr std::uint32_t forces_scl_high = 16;
inline constexpr std::uint32_t forces_sync_high = 32;
inline constexpr std::uint32_t sda_undefined = 64;  ///< X, which only four-state simulators have.
inline constexpr std::uint32_t scl_undefined = 128;
inline constexpr std::uint32_t sync_undefined = 256;

/// In `Outputs::voltages`: the drive voltage, and the values that are no voltage.
inline constexpr std::int16_t full_voltage = 12 * 1024;
inline constexpr std::int16_t pin_undefined = -32768;
inline constexpr std::int16_t pin_floating = -32767;
inline constexpr std::int16_t pin_shorted = -32766;

struct Outputs {
  std::uint32_t coms = 0;
  std::uint32_t segs[5] = {};
  std::uint32_t pulls = 0;
  /// Something moved as the latest clock fell, and moved again as it rose.
  bool pulsed = false;
  /// With CloneTraits::gives_voltages: COM0 to COM7, then the SEG pins. `coms` and `segs` then hold
  /// the nearest twelfths, or 15 for no voltage.
  std::int16_t voltages[48] = {};
};

/// `tick_i` is high in the first `ticks` clocks, and `ext_tick_i` in the first `external_ticks`.
struct Burst {
  std::int64_t clocks = 0;
  std::int64_t ticks = 0;
  std::int64_t external_ticks = 0;
};

/// Evenly spaced ticks. Times are in picoseconds since the design's power-up.
struct Ticks {
  std::int64_t count = 0;
  std::int64_t first = 0;
  std::int64_t period = 0;
};

/// A stretch of true time. `clk_i` runs freely. `osc_i` rises at each of `ticks` and falls half a
/// period later, and `tick_i` is high for the next rise of `clk_i`. `external_ticks` do the same to
/// `ext_clk_i` and `ext_tick_i`. Ticks that have been given already are passed over, so a span that
/// was cut short can be given again as it is.
struct Span {
  std::int64_t until = 0;
  Ticks ticks{};
  Ticks external_ticks{};
};

struct Progress {
  std::int64_t time = 0;    ///< Reached.
  std::int64_t clocks = 0;  ///< Rises of any clock on the way.
};

/// The optional ports that a clone has.
struct Features {
  bool tick = false;
  bool external_tick = false;
  bool sa0 = false;
  bool subaddress = false;
  bool hears_sync = false;
  bool pulls_sync = false;
  std::uint32_t inouts = 0;  ///< Lines, as `pulls_` bits.
};

enum class InitialState : std::uint8_t { Zeros, Ones, Random };

struct Setup {
  bool sa0 = false;
  std::uint8_t subaddress = 0;
  std::uint32_t variant = 0;
  InitialState initial_state = InitialState::Random;
  std::uint32_t seed = 1;
  const char* folder = "";  ///< Where $readmemh looks. It outlives the machine.
};

inline constexpr int probed_columns = 40;

/// RAM by column, then registers in the order of `bl55::Register`.
struct Probes {
  std::uint8_t bytes[64] = {};
};

/// Follows a machine that was built for tracing.
class Tracer {
 public:
  virtual ~Tracer() = default;
  /// Before each clock. Returns the time to dump its low half at, or -1 to leave the clock out.
  /// Its high half is dumped at the next time.
  virtual std::int64_t on_clock(bool tick, bool external_tick) = 0;
  /// In place of `on_clock` for a design that runs in true time: the time to dump an instant at.
  virtual std::int64_t on_instant(std::int64_t /*picoseconds*/) { return -1; }
  /// The next piece of the VCD text.
  virtual void on_text(const char* text, std::int64_t size) = 0;
};

/// One copy of the Verilated design.
struct Machine;

/// Every function that evaluates the design may throw std::runtime_error.
struct Library {
  Features features;
  /// Call it once, first. `running` gives the machine that this thread is calling. The harness
  /// keeps that, because a thread-local costs it one instruction and a shared object a call.
  void (*connect)(Machine* (*running)());
  Machine* (*create)(const Setup&, Outputs& outputs);
  /// Builds the design and runs its initial blocks.
  void (*start)(Machine*);
  void (*destroy)(Machine*);
  std::int64_t (*run)(Machine*, Inputs, const Burst&);
  std::int64_t (*run_bare)(Machine*, Inputs, const Burst&);
  void (*probe)(Machine*, Probes&);
  /// Starts a trace, or with null ends it. Does nothing unless the build is for tracing.
  void (*trace)(Machine*, Tracer*);
};

/// The name of the one symbol that the shared object exports, a `Library`.
inline constexpr const char* library_symbol = "bl55_clone_library";

}  // namespace bl55::abi
