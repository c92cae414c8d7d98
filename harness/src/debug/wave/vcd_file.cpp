#include "base/support/files.hpp"
#include "base/vcd/writer.hpp"
#include "bl55/support/installation.hpp"
#include "debug/wave/formats.hpp"

namespace bl55::wave {

void write_vcd(const std::filesystem::path& path, const Wave& wave) {
  OutputFile file(path);
  vcd::Writer out(file.stream(), "bl55 " + std::string(version()),
                  wave.exponent == -9 ? "1ns" : "1ps");
  wave.declare([&](const std::string& scope) { out.enter(scope); }, [&] { out.leave(); },
               [&](const Variable& variable) {
                 out.declare(variable.signal, wave.widths[variable.signal], variable.name);
               });
  for (const Change& change : wave.changes) out.change(change.time, change.signal, change.bits);
  out.advance(wave.end);
  file.commit();
}

}  // namespace bl55::wave
