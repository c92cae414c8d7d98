#include "bl55/clone/clone.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <cstring>
#include <mutex>
#include <set>
#include <sstream>

#include "base/support/text.hpp"
#include "bl55/support/installation.hpp"
#include "design/clone/code_coverage.hpp"
#include "design/clone/diagnostics.hpp"
#include "design/clone/loader.hpp"
#include "design/shim/controls.hpp"

namespace bl55 {
namespace fs = std::filesystem;
namespace {

thread_local abi::Machine* running_machine = nullptr;

struct Exports {
  const abi::Library& library;
  const abi::Controls& controls;
};

/// A library stays loaded for good, as threads keep its variables until they end.
Exports open_library(const fs::path& path, const fs::path& sources) {
  static std::mutex mutex;
  static std::set<const void*> connected;
  const std::scoped_lock lock(mutex);
  void* const handle = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  const void* const symbol = handle == nullptr ? nullptr : dlsym(handle, abi::library_symbol);
  const void* const controls = symbol == nullptr ? nullptr : dlsym(handle, abi::controls_symbol);
  if (controls == nullptr) throw InputError(fmt::format("cannot load a clone: {}", dlerror()));
  const auto& library = *static_cast<const abi::Library*>(symbol);
  if (connected.insert(symbol).second) library.connect([] { return running_machine; });
  if (void* const points = dlsym(handle, abi::coverage_symbol)) {
    CodeCoverage::enlist(reinterpret_cast<abi::VisitPoints*>(points), sources);
  }
  return {library, *static_cast<const abi::Controls*>(controls)};
}

/// What a clone's variants and instances share.
struct Build {
  Exports exports;
  CloneTraits traits;
  std::string folder;
  clone::Level level;
};

class LoadedInstance final : public Instance {
 public:
  LoadedInstance(std::shared_ptr<const Build> build, const abi::Setup& setup)
      : build_(std::move(build)),
        library_(build_->exports.library),
        controls_(build_->exports.controls),
        machine_(library_.create(setup, outputs_), library_.destroy) {
    controls_.configure(machine_.get(),
                        {.timed = build_->traits.timed,
                         .clock_hertz = build_->traits.clock.hertz,
                         .window = build_->level.window.count(),
                         .drive_volts = build_->level.volts},
                        while_low_);
    call(library_.start);
  }

  std::int64_t run(abi::Inputs inputs, const abi::Burst& burst) override {
    return call(library_.run, inputs, burst);
  }

  void run_bare(abi::Inputs inputs, const abi::Burst& burst) override {
    call(library_.run_bare, inputs, burst);
  }

  [[nodiscard]] const abi::Outputs& outputs() const override { return outputs_; }

  State probe() override {
    abi::Probes probes;
    call(library_.probe, probes);
    return clone::state_of(probes);
  }

  void trace(abi::Tracer* tracer) override { call(library_.trace, tracer); }

  [[nodiscard]] const abi::Outputs& outputs_while_low() const override {
    return outputs_.pulsed ? while_low_ : outputs_;
  }

  void apply(abi::Inputs inputs) override { call(controls_.apply, inputs); }

  abi::Progress advance(abi::Inputs inputs, const abi::Span& span) override {
    return call(controls_.advance, inputs, span);
  }

  abi::Progress advance_bare(abi::Inputs inputs, const abi::Span& span) {
    return call(controls_.advance_bare, inputs, span);
  }

  void power_up(InitialState initial_state, std::uint32_t seed) override {
    call(controls_.power_up, initial_state, seed);
  }

 private:
  template <class Function, class... Values>
  std::invoke_result_t<Function, abi::Machine*, Values...> call(Function function,
                                                                Values&&... values) {
    running_machine = machine_.get();
    try {
      return function(machine_.get(), std::forward<Values>(values)...);
    } catch (const std::runtime_error& fault) {
      throw CloneFault(clone::with_spaces(decode_text(fault.what())));
    }
  }

  std::shared_ptr<const Build> build_;
  const abi::Library& library_;
  const abi::Controls& controls_;
  abi::Outputs outputs_;
  abi::Outputs while_low_;
  std::unique_ptr<abi::Machine, void (*)(abi::Machine*)> machine_;
};

class LoadedClone final : public Clone {
 public:
  LoadedClone(std::shared_ptr<const Build> build, std::uint32_t variant)
      : build_(std::move(build)), variant_(variant) {}

  [[nodiscard]] const CloneTraits& traits() const override { return build_->traits; }

  [[nodiscard]] std::unique_ptr<Instance> instantiate(
      const InstanceOptions& options) const override {
    return std::make_unique<LoadedInstance>(build_,
                                            abi::Setup{.sa0 = options.device.sa0,
                                                       .subaddress = options.device.subaddress,
                                                       .variant = variant_,
                                                       .initial_state = options.initial_state,
                                                       .seed = options.seed,
                                                       .folder = build_->folder.c_str()});
  }

  [[nodiscard]] std::shared_ptr<const Clone> variant(std::uint32_t number) const override {
    return std::make_shared<LoadedClone>(build_, number);
  }

  [[nodiscard]] std::uint32_t variant_number() const override { return variant_; }

 private:
  std::shared_ptr<const Build> build_;
  std::uint32_t variant_;
};

}  // namespace

void clone::complete(CloneTraits& traits, const abi::Features& features, const abi::Facts& facts) {
  traits.has_tick = features.tick;
  traits.has_external_tick = features.external_tick;
  traits.has_sa0 = features.sa0;
  traits.has_subaddress = features.subaddress;
  traits.hears_sync = features.hears_sync;
  traits.pulls_sync = features.pulls_sync;
  traits.has_reset = facts.reset;
  traits.has_oscillator = facts.oscillator;
  traits.has_external_clock = facts.external_clock;
  if (facts.clock_hertz != 0) traits.clock = {facts.clock_hertz};
  traits.timed |= !facts.clock || facts.oscillator || facts.external_clock || facts.delays ||
                  facts.fast_cell_hertz != 0 || facts.slow_cell_hertz != 0 ||
                  (traits.clock.hertz < 1e6 && !features.tick);
  std::istringstream notes(facts.notes);
  for (std::string note; std::getline(notes, note);) traits.notes.push_back(note);
}

std::shared_ptr<const Clone> clone::load_library(const CloneFile& file, const fs::path& library) {
  Build build{open_library(library, file.folder), file.traits, file.folder, file.level};
  complete(build.traits, build.exports.library.features, build.exports.controls.facts);
  return std::make_shared<LoadedClone>(std::make_shared<Build>(std::move(build)), 0);
}

abi::Progress clone::advance_bare(Instance& instance, abi::Inputs inputs, const abi::Span& span) {
  return dynamic_cast<LoadedInstance&>(instance).advance_bare(inputs, span);
}

std::string_view name_of(Simulator simulator) {
  return std::array{"verilator", "icarus", "ghdl"}.at(static_cast<size_t>(simulator));
}

State clone::state_of(const abi::Probes& probes) {
  static_assert(sizeof(Registers) == register_count, "One byte each, in the order of Register");
  State state;
  std::memcpy(state.ram.data(), probes.bytes, state.ram.size());
  std::memcpy(static_cast<void*>(&state.registers), probes.bytes + abi::probed_columns,
              register_count);
  return state;
}

State Instance::undefined_in_probe() const { return clone::state_of({}); }

std::shared_ptr<const Clone> own_clone(const Part& part, const BuildOptions& options) {
  static std::mutex mutex;
  static std::map<std::tuple<const Part*, bool, bool>, std::shared_ptr<const Clone>> loaded;
  const std::scoped_lock lock(mutex);
  std::shared_ptr<const Clone>& clone = loaded[{&part, options.trace, options.coverage}];
  if (clone != nullptr) return clone;
  const std::string name = lowercase(part.name);
  const fs::path file = data_directory() / "rtl/clones" / (name + ".yaml");
  const fs::path built = fs::absolute(installation_root()) / "lib/bl55" / (name + ".so");
  const bool is_built = !options.trace && !options.coverage && fs::exists(built);
  clone = is_built ? clone::load_library(clone::read_clone_file(file), built)
                   : load_clone(file, options);
  return clone;
}

}  // namespace bl55
