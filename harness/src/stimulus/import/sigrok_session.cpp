// sigrok's .sr: a zip of `metadata` and raw samples, whole (version 1) or in numbered chunks.
#include <fmt/core.h>

#include <algorithm>

#include "base/support/text.hpp"
#include "base/support/units.hpp"
#include "stimulus/import/cells.hpp"
#include "stimulus/import/formats.hpp"
#include "stimulus/import/sample_decoder.hpp"

namespace bl55::capture {
namespace {

constexpr std::size_t max_metadata = 1 << 16;
constexpr std::uint64_t max_unit_size = 128;

struct Metadata {
  std::string capture_file;
  std::size_t unit_size = 1;
  std::optional<double> sample_time;
  std::vector<Channel> channels;
};

void set_key(Metadata& metadata, const std::string& key, const std::string& value,
             const Recording& recording) {
  const auto probe = key.starts_with("probe") ? parse_unsigned(key.substr(5)).value_or(0) : 0;
  if (key == "capturefile") {
    metadata.capture_file = value;
  } else if (key == "unitsize") {
    metadata.unit_size = parse_unsigned(value).value_or(0);
    if (metadata.unit_size < 1 || metadata.unit_size > max_unit_size) {
      recording.fail(0, "its metadata has a bad unitsize, " + excerpt(value));
    }
  } else if (key == "samplerate") {
    const auto rate = parse_frequency(lowercase(value).ends_with("hz") ? value : value + "Hz");
    if (rate) metadata.sample_time = 1 / rate->hertz;
  } else if (probe >= 1 && probe <= 8 * max_unit_size) {
    metadata.channels.push_back({value, std::to_string(probe), static_cast<int>(probe - 1)});
  }
}

Metadata read_metadata(const Archive& archive, const Recording& recording) {
  std::string text;
  const bool found = archive("metadata", [&](std::string_view block) {
    return text.append(block).size() <= max_metadata;
  });
  if (!found) {
    recording.fail(0, "this zip file is not a sigrok session; export the capture as CSV or VCD");
  }
  if (text.size() > max_metadata) recording.fail(0, "its metadata is over the limit of 64 KiB");
  text = decode_text(text);
  Metadata metadata;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    if (line.starts_with('[') && !metadata.capture_file.empty()) break;
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos) continue;
    set_key(metadata, std::string(trimmed(line.substr(0, equals))),
            std::string(trimmed(line.substr(equals + 1))), recording);
  }
  if (metadata.capture_file.empty()) recording.fail(0, "the session has no logic channels");
  std::erase_if(metadata.channels, [&](const Channel& channel) {
    return static_cast<std::size_t>(channel.index) >= 8 * metadata.unit_size;
  });
  return metadata;
}

/// Cuts blocks of any size into samples, which are little-endian.
class SampleCutter {
 public:
  SampleCutter(std::size_t unit_size, SampleDecoder& decoder)
      : unit_size_(unit_size), decoder_(decoder) {}

  void take(std::string_view block) {
    bytes_ += block;
    const std::size_t end = bytes_.size() - bytes_.size() % unit_size_;
    for (std::size_t at = 0; at < end;) {
      const std::uint64_t number = count_ + at / unit_size_;
      decoder_.sample(static_cast<double>(number), levels(&bytes_[at]));
      // Most samples repeat the one before.
      const char* const next = bytes_.data() + at + unit_size_;
      const char* const last = bytes_.data() + end;
      const std::size_t same = std::mismatch(next, last, next - unit_size_).first - next;
      at += unit_size_ + same - same % unit_size_;
    }
    count_ += end / unit_size_;
    bytes_.erase(0, end);
  }

 private:
  [[nodiscard]] std::uint64_t levels(const char* sample) const {
    std::uint64_t bits = 0;
    int place = 0;
    for (const Channel& channel : decoder_.watched()) {
      bits |= static_cast<std::uint64_t>(sample[channel.index / 8] >> channel.index % 8 & 1)
              << place++;
    }
    return bits;
  }

  std::size_t unit_size_;
  SampleDecoder& decoder_;
  std::string bytes_;
  std::uint64_t count_ = 0;
};

}  // namespace

void read_sigrok_session(const Archive& archive, Recording& recording) {
  recording.source = "sigrok session";
  const Metadata metadata = read_metadata(archive, recording);
  SampleDecoder decoder(metadata.channels, metadata.sample_time, recording);
  SampleCutter cutter(metadata.unit_size, decoder);
  const auto take = [&](std::string_view block) {
    cutter.take(block);
    return !recording.full();
  };
  if (!archive(metadata.capture_file, take)) {
    int chunk = 1;
    while (!recording.full() && archive(fmt::format("{}-{}", metadata.capture_file, chunk), take)) {
      ++chunk;
    }
  }
  decoder.finish();
}

}  // namespace bl55::capture
