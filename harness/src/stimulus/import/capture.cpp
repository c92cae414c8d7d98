#include "stimulus/import/capture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>

#include "bl55/support/error.hpp"
#include "stimulus/import/formats.hpp"

namespace bl55::capture {
namespace {

using Kind = Symbol::Kind;

struct TextFormat {
  bool (*recognises)(std::string_view line);
  void (*read)(Lines&, Recording&);
};

// Rows of zeros and ones come last, as other tables can have them too.
constexpr std::array<TextFormat, 5> text_formats{{{is_vcd, read_vcd},
                                                  {is_saleae_header, read_saleae},
                                                  {is_sigrok_text, read_sigrok_text},
                                                  {is_i2c_command, read_i2c_commands},
                                                  {is_sample_row, read_sample_table}}};

void require_traffic(const Recording& recording) {
  const auto is_byte = [](const Symbol& symbol) {
    return symbol.kind == Kind::Byte || symbol.kind == Kind::WriteAddress ||
           symbol.kind == Kind::ReadAddress;
  };
  if (std::ranges::any_of(recording.symbols(), is_byte)) return;
  const std::string& bus = recording.options().bus;
  recording.fail(0, fmt::format("found no I2C transfer{} ({})",
                                bus.empty() ? "" : " on bus " + excerpt(bus), recording.source));
}

bool is_printed_address(const Symbol& symbol) {
  return symbol.kind == Kind::WriteAddress || symbol.kind == Kind::ReadAddress;
}

bool belongs_to(const Part& part, int address) {
  return address == part.address || (part.cascadable && address == part.address + 1);
}

AddressWidth guess_width(const Recording& recording, const Part& part) {
  bool too_large = false;
  bool odd_write = false;
  bool ours_as_seven = false;
  std::optional<int> ours_as_eight;
  for (const Symbol& symbol : recording.symbols()) {
    if (!is_printed_address(symbol)) continue;
    too_large |= symbol.value > 0x7F;
    odd_write |= symbol.kind == Kind::WriteAddress && symbol.value % 2 != 0;
    ours_as_seven |= belongs_to(part, symbol.value);
    // With no ACK, it is more likely firmware that took the 8-bit address for the 7-bit one.
    if (belongs_to(part, symbol.value >> 1) && symbol.ack != Ack::Missing) {
      ours_as_eight = symbol.value;
    }
  }
  if (too_large) return AddressWidth::Eight;
  if (odd_write || ours_as_seven || !ours_as_eight) return AddressWidth::Seven;
  recording.warn(0, fmt::format("taking addresses to have 8 bits, so {:02X} is the {}; if they "
                                "have 7, give --address-bits 7",
                                *ours_as_eight, part.name));
  return AddressWidth::Eight;
}

}  // namespace

Recording read_text_capture(std::istream& stream, const std::string& file,
                            const ReadOptions& options) {
  Recording recording(file, options);
  Lines lines(stream, recording);
  if (lines.head().empty()) recording.fail(0, "the file is empty");
  const auto* const format = std::ranges::find_if(text_formats, [&](const TextFormat& candidate) {
    return std::ranges::any_of(lines.head(), candidate.recognises);
  });
  if (format == text_formats.end()) {
    recording.fail(0,
                   "its first 200 lines are in no known format: VCD, sigrok .sr, CSV of samples, a "
                   "Saleae I2C export, sigrok's decoder text, or i2ctransfer and i2cset commands");
  }
  format->read(lines, recording);
  require_traffic(recording);
  return recording;
}

Recording read_capture(const std::filesystem::path& path, const ReadOptions& options) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) throw InputError(path, {}, fmt::format("cannot read: {}", std::strerror(errno)));
  if (std::filesystem::is_directory(path)) throw InputError(path, {}, "this is a folder");
  // A pipe cannot be read twice, and libzip cannot read one at all.
  std::string magic(4, '\0');
  if (std::filesystem::is_regular_file(path)) {
    std::ifstream(path, std::ios::binary).read(magic.data(), 4);
  }
  if (magic.starts_with("\x1F\x8B")) {
    throw InputError(path, {}, "it is compressed; try zcat FILE | bl55 import /dev/stdin");
  }
  if (magic != "PK\3\4") return read_text_capture(stream, path, options);
  Recording recording(path, options);
  read_sigrok_session(open_zip(path), recording);
  require_traffic(recording);
  return recording;
}

void resolve_addresses(Recording& recording, const Part& part, std::optional<AddressWidth> width) {
  if (!width) width = guess_width(recording, part);
  for (Symbol& symbol : recording.symbols()) {
    if (!is_printed_address(symbol)) continue;
    if (width == AddressWidth::Seven && symbol.value > 0x7F) {
      recording.fail(0, fmt::format("the address {:02X} has more than 7 bits", symbol.value));
    }
    const int shifted = width == AddressWidth::Seven ? symbol.value << 1 : symbol.value & 0xFE;
    symbol.value = shifted | (symbol.kind == Kind::ReadAddress ? 1 : 0);
    symbol.kind = Kind::Byte;
  }
}

bool uses_sa0(const Recording& recording, const Part& part) {
  std::array<bool, 2> answered{};
  Kind last = Kind::Stop;
  for (const Symbol& symbol : recording.symbols()) {
    const bool is_address = last == Kind::Start && symbol.kind == Kind::Byte;
    if (is_address && belongs_to(part, symbol.value >> 1) && symbol.ack != Ack::Missing) {
      answered[(symbol.value >> 1) - part.address] = true;
    }
    last = symbol.kind;
  }
  return answered[1] && !answered[0];
}

}  // namespace bl55::capture
