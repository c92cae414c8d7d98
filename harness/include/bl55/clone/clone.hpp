#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "bl55/model/drive.hpp"
#include "bl55/model/rule.hpp"
#include "bl55/shim/abi.hpp"

namespace bl55 {

/// Verilator has two states. The others have four, and run in a process of their own.
enum class Simulator : std::uint8_t { Verilator, Icarus, Ghdl };

/// As a clone file writes it.
[[nodiscard]] std::string_view name_of(Simulator simulator);

/// What the harness needs to know of a built clone.
struct CloneTraits {
  std::filesystem::path file;
  const Part* part = nullptr;
  Frequency clock{12e6};
  int latency = 16;
  bool has_tick = false;
  bool has_external_tick = false;
  bool has_sa0 = false;
  bool has_subaddress = false;
  bool hears_sync = false;
  bool pulls_sync = false;
  bool sda_is_inout = false;
  bool probes_ram = false;
  RegisterSet probed_registers{};
  std::map<Rule, std::string> waivers;  ///< With their reasons.
  /// It runs by Instance::advance, and not by clocks: it lacks `clk_i`, has `osc_i` or `ext_clk_i`,
  /// simulates its delays, or has a clock below 1 MHz and no `tick_i`.
  bool timed = false;
  bool has_reset = true;
  bool has_oscillator = false;      ///< `osc_i`.
  bool has_external_clock = false;  ///< `ext_clk_i`.
  bool gives_voltages = false;      ///< In abi::Outputs::voltages.
  bool analog_pins = false;         ///< `average` or `volts`, in which BL55080's `evr` shows.
  bool asks_real_pacing = false;    ///< By `pacing: real`, or because its pins are averaged.
  bool ideal_pads = false;
  Time dead_time = std::chrono::microseconds(200);  ///< How long a pin may float.
  Supported supported{};
  std::vector<std::string> notes{};  ///< What the user should know of the clone file.
  Simulator simulator = Simulator::Verilator;
  Time averaging{};  ///< The window of `average`.

  /// Whether its scan runs on the board's ticks, and not on a clock of its own.
  [[nodiscard]] bool takes_ticks() const { return has_tick || has_oscillator; }
  [[nodiscard]] bool takes_external_ticks() const {
    return has_external_tick || has_external_clock;
  }
  /// Its flip-flops start as X, so there is only one power-up state.
  [[nodiscard]] bool has_four_states() const { return simulator != Simulator::Verilator; }
  [[nodiscard]] bool allows_fast_pacing() const { return has_tick && !timed && !asks_real_pacing; }
};

/// What flip-flops hold before the reset.
using InitialState = abi::InitialState;

struct InstanceOptions {
  Device device{};
  InitialState initial_state = InitialState::Random;
  std::uint32_t seed = 1;
};

/// The clone called $finish, $stop or $fatal, failed an assertion, or does not settle.
class CloneFault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One running copy of a clone. Use it from one thread, and not after a CloneFault.
class Instance {
 public:
  virtual ~Instance() = default;

  /// Runs the burst, but returns after the first clock that changes `outputs`, which are sampled
  /// after both of its edges. Returns the clocks run. Throws CloneFault.
  virtual std::int64_t run(abi::Inputs inputs, const abi::Burst& burst) = 0;
  /// The benchmark's baseline: the whole burst, with no look at `outputs` until its end.
  virtual void run_bare(abi::Inputs inputs, const abi::Burst& burst) {
    for (abi::Burst rest = burst; rest.clocks > 0;) {
      const std::int64_t done = run(inputs, rest);
      rest = {rest.clocks - done, rest.ticks - done, rest.external_ticks - done};
    }
  }
  /// The reference stays valid, and follows every `run`.
  [[nodiscard]] virtual const abi::Outputs& outputs() const = 0;
  /// What is not probed is 0. A value too large for a byte reads as 255. Throws CloneFault.
  [[nodiscard]] virtual State probe() = 0;
  /// In a build with BuildOptions::trace: starts a trace, or with null ends it and flushes it.
  virtual void trace(abi::Tracer* /*tracer*/) {}

  /// While `outputs().pulsed`: the outputs as they were while the latest clock was low.
  [[nodiscard]] virtual const abi::Outputs& outputs_while_low() const { return outputs(); }
  /// Shows the design these inputs now, between two clocks, so that logic which the bus clocks
  /// gets every edge in order. What that moves is seen in the next `run`. Throws CloneFault.
  virtual void apply(abi::Inputs /*inputs*/) {}
  /// For a `timed` clone, in place of `run`: applies the inputs now, and runs to the end of the
  /// span or to the first instant that changes `outputs`, which may be now. Throws CloneFault.
  virtual abi::Progress advance(abi::Inputs /*inputs*/, const abi::Span& /*span*/) {
    throw CloneFault("this clone runs only by clocks");
  }
  /// Starts afresh, at time 0, as a new instance with these flip-flops would. A trace goes on, and
  /// repeats its declarations. Throws CloneFault.
  virtual void power_up(InitialState /*initial_state*/, std::uint32_t /*seed*/) {}
  /// The bits that were X or Z in the latest `probe`, which gave them as 0.
  [[nodiscard]] virtual State undefined_in_probe() const;
  /// A remark on the flip-flops that the latest reset left X, or nothing. Throws CloneFault.
  [[nodiscard]] virtual std::string unreset_flip_flops() { return {}; }

  /// The arguments of one `advance`.
  struct Move {
    abi::Inputs inputs;
    abi::Span span;
  };
  /// Says which calls of `advance` will follow, unless the clone holds SCL low when it is to rise.
  /// A simulator in another process can then run them all for one message. Throws CloneFault.
  virtual void foresee(std::span<const Move> /*moves*/) {}
};

struct BuildOptions {
  bool trace = false;                    ///< Slower, but can write waves.
  bool coverage = false;                 ///< Counts Verilator's line and toggle coverage.
  std::optional<Simulator> simulator{};  ///< In place of the clone file's.
};

/// A clone, built and loaded. Any number of threads may make instances.
class Clone {
 public:
  virtual ~Clone() = default;

  [[nodiscard]] virtual const CloneTraits& traits() const = 0;
  /// Runs the design's initial blocks, so it may throw CloneFault.
  [[nodiscard]] virtual std::unique_ptr<Instance> instantiate(const InstanceOptions&) const = 0;
  /// The same build with `$variant` set to this.
  [[nodiscard]] virtual std::shared_ptr<const Clone> variant(std::uint32_t number) const = 0;
  [[nodiscard]] virtual std::uint32_t variant_number() const { return 0; }
};

/// Builds the clone that a clone file describes, unless the cache has it. Throws InputError.
[[nodiscard]] std::shared_ptr<const Clone> load_clone(const std::filesystem::path& file,
                                                      const BuildOptions& options = {});

/// Our own RTL for a part. Without options it is already built, and loaded once per process.
[[nodiscard]] std::shared_ptr<const Clone> own_clone(const Part& part,
                                                     const BuildOptions& options = {});

}  // namespace bl55
