#include "stimulus/import/capture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>

#include "bl55/support/error.hpp"
#include "stimulus/import/formats.hpp"
#include "stimulus/import/sample_decoder.hpp"

namespace bl55::capture {
namespace {

using Kind = Symbol::Kind;

struct LogFormat {
  bool (*recognises)(std::string_view line);
  void (*read)(Lines&, Recording&);
};

constexpr std::array<LogFormat, 5> log_formats{{{is_saleae_header, read_saleae},
                                                {is_dsview_header, read_dsview},
                                                {is_sigrok_text, read_sigrok_text},
                                                {is_kernel_trace, read_kernel_trace},
                                                {is_i2c_command, read_i2c_commands}}};

enum class Logs : std::uint8_t { Read, Refused };
/// Whether a file's signals went to the sink, or its decoded traffic to the recording.
enum class Content : std::uint8_t { Signals, Traffic };

Content read_text(std::istream& stream, Recording& recording, SampleSink& sink, Logs logs) {
  Lines lines(stream, recording);
  if (lines.head().empty()) recording.fail(0, "the file is empty");
  if (std::ranges::any_of(lines.head(), is_vcd)) {
    read_vcd(lines, recording, sink);
    return Content::Signals;
  }
  for (const LogFormat& format : log_formats) {
    if (std::ranges::none_of(lines.head(), format.recognises)) continue;
    if (logs == Logs::Refused)
      recording.fail(0, "this is a log of decoded traffic, with no pins in it");
    format.read(lines, recording);
    return Content::Traffic;
  }
  // Rows of numbers come last, as other tables have them too.
  if (!is_sample_table(lines.head())) {
    if (const auto comment = std::ranges::find_if(lines.head(), is_i2c_command_in_comment);
        logs == Logs::Read && comment != lines.head().end()) {
      recording.fail(comment - lines.head().begin() + 1,
                     "the only commands are in comments; if # is a prompt, remove it");
    }
    if (is_table_without_rows(lines.head()))
      recording.fail(std::ssize(lines.head()), "the table has headings, but no samples under them");
    recording.fail(
        0, fmt::format("its first 200 lines are in no known format: VCD, FST, sigrok .sr, SPICE "
                       "raw, a table with rows for two channels or more{}",
                       logs == Logs::Read
                           ? ", an export of Saleae, Kingst or DSView, sigrok's decoder text, "
                             "Linux's trace events, or i2ctransfer and i2cset commands"
                           : ""));
  }
  read_sample_table(lines, recording, sink);
  return Content::Signals;
}

Content read_any(const std::filesystem::path& path, Recording& recording, SampleSink& sink,
                 Logs logs) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) throw InputError(path, {}, fmt::format("cannot read: {}", std::strerror(errno)));
  if (std::filesystem::is_directory(path)) throw InputError(path, {}, "this is a folder");
  // A pipe cannot be read twice, so it must hold lines of text.
  std::string start;
  if (std::filesystem::is_regular_file(path)) {
    start.resize(4096);
    start.resize(
        std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start)).gcount());
  }
  if (start.starts_with("\x1F\x8B")) {
    throw InputError(path, {},
                     "it is compressed; unpack it, or pipe it from zcat and name /dev/stdin");
  }
  if (start.starts_with("PK\3\4")) {
    read_sigrok_session(open_zip(path), recording, sink);
  } else if (is_fst(start)) {
    read_fst(path, recording, sink);
  } else if (is_spice_raw(start)) {
    read_spice_raw(stream, recording, sink);
  } else {
    return read_text(stream, recording, sink, logs);
  }
  return Content::Signals;
}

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
  SampleDecoder decoder(recording);
  if (read_text(stream, recording, decoder, Logs::Read) == Content::Signals) decoder.finish();
  require_traffic(recording);
  return recording;
}

Recording read_capture(const std::filesystem::path& path, const ReadOptions& options) {
  Recording recording(path, options);
  SampleDecoder decoder(recording);
  if (read_any(path, recording, decoder, Logs::Read) == Content::Signals) decoder.finish();
  require_traffic(recording);
  return recording;
}

void read_signals(const std::filesystem::path& path, Recording& recording, SampleSink& sink) {
  read_any(path, recording, sink, Logs::Refused);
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
