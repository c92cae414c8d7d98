#include "bl55/play/finding.hpp"

#include <fmt/core.h>

namespace bl55 {
namespace {

using Signal = Finding::Signal;

std::string kind_of_signal(const Finding& finding) {
  switch (finding.signal) {
    case Signal::Com: return "a COM pin";
    case Signal::Seg: return "a SEG pin";
    case Signal::Memory: return "ram";
    case Signal::Pixel: return "a pixel";
    case Signal::Rms: return "RMS voltage";
    case Signal::Dc: return "DC";
    case Signal::Simulation: return finding.actual;
    default: return signal_name(finding);
  }
}

}  // namespace

std::string signature_of(const Finding& finding) {
  std::string text = kind_of_signal(finding);
  if (finding.kind == Finding::Kind::Expectation) return text + " against expect";
  if (finding.signal == Signal::Scl) text += " " + finding.actual;
  if (finding.rule) text.append(", rule ").append(name_of(*finding.rule));
  return text;
}

std::string signal_name(const Finding& finding) {
  using enum Finding::Signal;
  const int index = finding.index;
  switch (finding.signal) {
    case Sda: return "sda";
    case Scl: return "scl";
    case Sync: return "sync";
    case Com: return fmt::format("com{}", index);
    case Seg: return fmt::format("seg{}", index);
    case Memory: return fmt::format("ram[{}]", index);
    case Register: return std::string(name_of(static_cast<bl55::Register>(index)));
    case Pixel: return fmt::format("pixel com{}/seg{}", finding.row, index);
    case Rms: return fmt::format("RMS voltage of com{}/seg{}", finding.row, index);
    case Dc: return fmt::format("DC on com{}/seg{}", finding.row, index);
    case Inversion: return "inversion";
    case FrameRate: return "frame rate";
    case BlinkPeriod: return "blink period";
    case Simulation: break;
  }
  return "simulation";
}

std::string hex_digits(Masked bits, int digits) {
  std::string text;
  for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
    const unsigned mask = (bits.mask >> shift) & 15U;
    if (mask != 0 && mask != 15) {
      text = "0b";
      for (int bit = 4 * digits - 1; bit >= 0; --bit) {
        text += ((bits.mask >> bit) & 1) == 0 ? 'x'
                                              : static_cast<char>('0' + ((bits.value >> bit) & 1));
      }
      break;
    }
    text += mask == 0 ? "x" : fmt::format("{:X}", (bits.value >> shift) & 15);
  }
  return text;
}

}  // namespace bl55
