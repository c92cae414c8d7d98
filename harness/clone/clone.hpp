#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>

#include "bl55/model/drive.hpp"
#include "bl55/model/rule.hpp"
#include "bl55/shim/abi.hpp"

namespace bl55 {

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
  /// once a clock, after its rising edge. Returns the clocks run. Throws CloneFault.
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
};

struct BuildOptions {
  bool trace = false;     ///< Slower, but can write waves.
  bool coverage = false;  ///< Counts Verilator's line and toggle coverage.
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
