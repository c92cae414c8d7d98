#include <fmt/core.h>

#include "base/support/files.hpp"
#include "bl55/support/installation.hpp"
#include "debug/wave/formats.hpp"

namespace bl55::wave {
namespace {

std::string code_of(int signal) {
  constexpr int printable = '~' - '!' + 1;
  std::string code;
  do {
    code += static_cast<char>('!' + signal % printable);
    signal /= printable;
  } while (signal > 0);
  return code;
}

}  // namespace

void write_vcd(const std::filesystem::path& path, const Wave& wave) {
  OutputFile file(path);
  std::ostream& out = file.stream();
  out << fmt::format("$version bl55 {} $end\n$timescale 1{} $end\n", version(),
                     wave.exponent == -9 ? "ns" : "ps");
  wave.declare([&](const std::string& scope) { out << "$scope module " << scope << " $end\n"; },
               [&] { out << "$upscope $end\n"; },
               [&](const Variable& variable) {
                 out << fmt::format("$var wire {} {} {} $end\n", wave.widths[variable.signal],
                                    code_of(variable.signal), variable.name);
               });
  out << "$enddefinitions $end\n";
  Stamp now = -1;
  for (const Change& change : wave.changes) {
    if (change.time != now) out << '#' << change.time << '\n';
    now = change.time;
    const bool is_vector = change.bits.size() > 1;
    out << (is_vector ? "b" : "") << change.bits << (is_vector ? " " : "") << code_of(change.signal)
        << '\n';
  }
  if (wave.end > now) out << '#' << wave.end << '\n';
  file.commit();
}

}  // namespace bl55::wave
