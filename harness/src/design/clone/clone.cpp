#include "bl55/clone/clone.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <cstring>
#include <mutex>
#include <set>

#include "base/support/text.hpp"
#include "bl55/support/installation.hpp"
#include "design/clone/builder.hpp"
#include "design/clone/cache.hpp"
#include "design/clone/code_coverage.hpp"
#include "design/clone/diagnostics.hpp"

namespace bl55 {
namespace fs = std::filesystem;
namespace {

thread_local abi::Machine* running_machine = nullptr;

/// A library stays loaded for good, as threads keep its variables until they end.
const abi::Library& open_library(const fs::path& path, const fs::path& sources) {
  static std::mutex mutex;
  static std::set<const void*> connected;
  const std::scoped_lock lock(mutex);
  void* const handle = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  const void* const symbol = handle == nullptr ? nullptr : dlsym(handle, abi::library_symbol);
  if (symbol == nullptr) throw InputError(fmt::format("cannot load a clone: {}", dlerror()));
  const auto& library = *static_cast<const abi::Library*>(symbol);
  if (connected.insert(symbol).second) library.connect([] { return running_machine; });
  if (void* const points = dlsym(handle, abi::coverage_symbol)) {
    CodeCoverage::enlist(reinterpret_cast<abi::VisitPoints*>(points), sources);
  }
  return library;
}

/// What a clone's variants and instances share.
struct Build {
  const abi::Library& library;
  CloneTraits traits;
  std::string folder;
};

class LoadedInstance final : public Instance {
 public:
  LoadedInstance(std::shared_ptr<const Build> build, const abi::Setup& setup)
      : build_(std::move(build)),
        library_(build_->library),
        machine_(library_.create(setup, outputs_), library_.destroy) {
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
    static_assert(sizeof(Registers) == register_count, "One byte each, in the order of Register");
    abi::Probes probes;
    call(library_.probe, probes);
    State state;
    std::memcpy(state.ram.data(), probes.bytes, state.ram.size());
    std::memcpy(static_cast<void*>(&state.registers), probes.bytes + abi::probed_columns,
                register_count);
    return state;
  }

  void trace(abi::Tracer* tracer) override { call(library_.trace, tracer); }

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
  abi::Outputs outputs_;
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

std::shared_ptr<const Clone> load(const clone::CloneFile& file, const fs::path& path) {
  Build build{open_library(path, file.folder), file.traits, file.folder};
  const abi::Features& features = build.library.features;
  build.traits.has_tick = features.tick;
  build.traits.has_external_tick = features.external_tick;
  build.traits.has_sa0 = features.sa0;
  build.traits.has_subaddress = features.subaddress;
  build.traits.hears_sync = features.hears_sync;
  build.traits.pulls_sync = features.pulls_sync;
  build.traits.sda_is_inout = (features.inouts & abi::pulls_sda) != 0;
  return std::make_shared<LoadedClone>(std::make_shared<Build>(std::move(build)), 0);
}

}  // namespace

std::shared_ptr<const Clone> load_clone(const fs::path& file, const BuildOptions& options) {
  const clone::CloneFile description = clone::read_clone_file(file);
  return load(description, clone::build_library(description, options, clone::cache_directory()));
}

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
  clone = is_built ? load(clone::read_clone_file(file), built) : load_clone(file, options);
  return clone;
}

}  // namespace bl55
