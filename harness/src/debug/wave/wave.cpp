#include "debug/wave/wave.hpp"

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "debug/wave/recorder.hpp"

namespace bl55 {
namespace fs = std::filesystem;
namespace {

std::string extension_of(const fs::path& path) { return lowercase(path.extension().string()); }

// Only the part that is watched is built again.
Setup traced_setup(Setup setup, const Part& part) {
  if (setup.model_only) return setup;
  if (setup.clone && setup.clone->traits().part == &part) {
    const CloneTraits& traits = setup.clone->traits();
    setup.clone = load_clone(traits.file, {.trace = true, .simulator = traits.simulator})
                      ->variant(setup.clone->variant_number());
  } else if (!setup.clone) {
    setup.clone = own_clone(part, {.trace = true});
  } else {
    setup.own_build.trace = true;
  }
  return setup;
}

}  // namespace

void check_wave_name(const fs::path& path) {
  if (extension_of(path) == ".fst" || extension_of(path) == ".vcd") return;
  throw InputError(path, {}, "a wave file's name must end in .fst or .vcd");
}

fs::path save_file_of(const fs::path& wave_file) {
  return fs::path(wave_file).replace_extension(".gtkw");
}

std::string write_wave(const fs::path& path, const Vector& vector, const Setup& setup,
                       const std::optional<Finding>& finding) {
  check_wave_name(path);
  const int device = finding ? finding->device : 0;
  const Setup traced = traced_setup(setup, *vector.devices.at(device).part);
  std::optional<wave::Recorder> recorder;
  const auto record = [&](std::optional<wave::Ending> ending) {
    const std::array<Monitor*, 1> monitors{&recorder.emplace(vector, traced, device, ending)};
    return run_vector(vector, traced, monitors).finding;
  };

  std::optional<wave::Ending> ending;
  // A failed expectation names no clock, so the first run is only to find it.
  const bool knows_clock = finding && finding->kind != Finding::Kind::Expectation;
  if (finding) ending = {knows_clock ? finding->clock : INT64_MAX, finding->time};
  std::optional<Finding> found = record(ending);
  if (recorder->has_clone() && found && (!knows_clock || found != finding)) {
    found = record(recorder->ending());
  }

  const wave::Wave wave = recorder->finish(found);
  (extension_of(path) == ".fst" ? wave::write_fst : wave::write_vcd)(path, wave);
  write_file(save_file_of(path), wave::save_file_text(path, wave, recorder->view()));
  if (found != finding) {
    return std::string("the traced build ") + (found ? "fails elsewhere" : "passes") +
           ", so the clone depends on what its flip-flops hold at power-on; try --initial-state";
  }
  return recorder->is_cut_short() ? "it stops at the size limit, before the vector's end" : "";
}

}  // namespace bl55
