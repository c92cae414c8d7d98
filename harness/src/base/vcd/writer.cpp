#include "base/vcd/writer.hpp"

namespace bl55::vcd {
namespace {

// Letters only, as some readers take a code that starts with # or $ for a time or a keyword.
std::string code_of(int signal) {
  const char letter = static_cast<char>('a' + signal % 26);
  return signal < 26 ? std::string{letter} : code_of(signal / 26) + letter;
}

}  // namespace

Writer::Writer(std::ostream& out, std::string_view version, std::string_view timescale)
    : out_(out) {
  out_ << "$version " << version << " $end\n$timescale " << timescale << " $end\n";
}

void Writer::declare(int signal, int width, std::string_view name) {
  out_ << "$var wire " << width << ' ' << code_of(signal) << ' ' << name << " $end\n";
}

void Writer::advance(std::int64_t time) {
  if (time <= now_) return;
  if (now_ < 0) out_ << "$enddefinitions $end\n";
  out_ << '#' << (now_ = time) << '\n';
}

void Writer::change(std::int64_t time, int signal, std::string_view bits) {
  advance(time);
  const bool is_vector = bits.size() > 1;
  out_ << (is_vector ? "b" : "") << bits << (is_vector ? " " : "") << code_of(signal) << '\n';
}

}  // namespace bl55::vcd
