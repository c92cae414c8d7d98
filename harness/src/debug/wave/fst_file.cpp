#include <fstapi.h>

#include <memory>

#include "base/support/files.hpp"
#include "bl55/support/installation.hpp"
#include "debug/wave/formats.hpp"

namespace bl55::wave {
namespace {

void write_with_library(const std::filesystem::path& path, const Wave& wave) {
  const std::unique_ptr<void, void (*)(void*)> writer(fstWriterCreate(path.c_str(), 1),
                                                      fstWriterClose);
  void* const fst = writer.get();
  if (fst == nullptr) throw InputError(path, {}, "cannot write this file");
  fstWriterSetTimescale(fst, wave.exponent);
  fstWriterSetVersion(fst, ("bl55 " + std::string(version())).c_str());
  fstWriterSetDate(fst, "");
  std::vector<fstHandle> handles(wave.widths.size());
  wave.declare(
      [&](const std::string& scope) {
        fstWriterSetScope(fst, FST_ST_VCD_MODULE, scope.c_str(), nullptr);
      },
      [&] { fstWriterSetUpscope(fst); },
      [&](const Variable& variable) {
        fstHandle& handle = handles[variable.signal];
        handle = fstWriterCreateVar(fst, FST_VT_VCD_WIRE, FST_VD_IMPLICIT,
                                    wave.widths[variable.signal], variable.name.c_str(), handle);
      });
  Stamp now = -1;
  for (const Change& change : wave.changes) {
    if (change.time != now) fstWriterEmitTimeChange(fst, change.time);
    now = change.time;
    fstWriterEmitValueChange(fst, handles[change.signal], change.bits.c_str());
  }
  if (wave.end > now) fstWriterEmitTimeChange(fst, wave.end);
}

}  // namespace

// The library seeks, makes files beside its own and hides its errors, so it works elsewhere.
void write_fst(const std::filesystem::path& path, const Wave& wave) {
  const TemporaryDirectory work;
  write_with_library(work.path() / "wave.fst", wave);
  write_file(path, read_file(work.path() / "wave.fst"));
}

}  // namespace bl55::wave
