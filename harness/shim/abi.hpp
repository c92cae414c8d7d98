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
inline constexpr std::uint32_t forces_sda_high = 8;  ///< An inout is high though others pull it.

struct Outputs {
  std::uint32_t coms = 0;
  std::uint32_t segs[5] = {};
  std::uint32_t pulls = 0;
};

/// `tick_i` is high in the first `ticks` clocks, and `ext_tick_i` in the first `external_ticks`.
struct Burst {
  std::int64_t clocks = 0;
  std::int64_t ticks = 0;
  std::int64_t external_ticks = 0;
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
