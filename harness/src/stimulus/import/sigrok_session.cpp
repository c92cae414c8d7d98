// sigrok's .sr: a zip of `metadata` and raw samples, whole (version 1) or in numbered chunks.
// The logic channels share one series of chunks, and each analog one has its own, of floats.
#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "base/support/text.hpp"
#include "base/support/units.hpp"
#include "stimulus/import/cells.hpp"
#include "stimulus/import/formats.hpp"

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
  const auto analog = key.starts_with("analog") ? parse_unsigned(key.substr(6)).value_or(0) : 0;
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
  } else if (analog >= 1 && analog <= 8 * max_unit_size) {
    metadata.channels.push_back({value, key, static_cast<int>(analog), true});
  }
}

Metadata read_metadata(const Archive& archive, const Recording& recording) {
  std::string text;
  const Member member = archive("metadata");
  if (!member) {
    recording.fail(0, "this zip file is not a sigrok session; export the capture as CSV or VCD");
  }
  for (std::string_view block = member(); !block.empty(); block = member()) {
    if (text.append(block).size() > max_metadata)
      recording.fail(0, "its metadata is over the limit of 64 KiB");
  }
  text = decode_text(text);
  Metadata metadata;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    if (line.starts_with('[') && !metadata.channels.empty()) break;
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos) continue;
    set_key(metadata, std::string(trimmed(line.substr(0, equals))),
            std::string(trimmed(line.substr(equals + 1))), recording);
  }
  std::erase_if(metadata.channels, [&](const Channel& channel) {
    return !channel.is_voltage &&
           (metadata.capture_file.empty() ||
            static_cast<std::size_t>(channel.index) >= 8 * metadata.unit_size);
  });
  if (metadata.channels.empty()) recording.fail(0, "the session has no channels");
  return metadata;
}

/// Gives the samples of one series of chunks, whose blocks may be of any size.
class Series {
 public:
  Series(const Archive& archive, std::string name, std::size_t sample_size)
      : archive_(archive),
        name_(std::move(name)),
        size_(sample_size),
        member_(archive(name_)),
        is_whole_(member_) {}

  /// The next sample's bytes, or null at the end.
  const char* next() {
    while (bytes_.size() - at_ < size_) {
      if (!refill()) return nullptr;
    }
    at_ += size_;
    return &bytes_[at_ - size_];
  }

  /// Passes over samples that repeat the last, as most do. Returns their number.
  std::size_t skip_repeats() {
    const char* const next = bytes_.data() + at_;
    const char* const end = bytes_.data() + bytes_.size();
    const std::size_t repeats = (std::mismatch(next, end, next - size_).first - next) / size_;
    at_ += repeats * size_;
    return repeats;
  }

 private:
  bool refill() {
    if (!member_ && !is_whole_) member_ = archive_(fmt::format("{}-{}", name_, ++chunk_));
    if (!member_) return false;
    const std::string_view block = member_();
    bytes_.erase(0, std::exchange(at_, 0));
    bytes_ += block;
    if (block.empty()) member_ = nullptr;
    return true;
  }

  const Archive& archive_;
  std::string name_;
  std::size_t size_;
  Member member_;
  bool is_whole_;
  int chunk_ = 0;
  std::string bytes_;
  std::size_t at_ = 0;
};

}  // namespace

void read_sigrok_session(const Archive& archive, Recording& recording, SampleSink& sink) {
  recording.source = "sigrok session";
  const Metadata metadata = read_metadata(archive, recording);
  const std::vector<Channel> chosen =
      sink.choose(metadata.channels, {metadata.sample_time, TimeBase::Shape::Samples});
  std::optional<Series> logic;
  std::vector<Series> analog;
  for (const Channel& channel : chosen) {
    if (channel.is_voltage)
      analog.emplace_back(archive, fmt::format("analog-1-{}", channel.index), sizeof(float));
    if (!channel.is_voltage && !logic)
      logic.emplace(archive, metadata.capture_file, metadata.unit_size);
  }
  std::vector<float> values(chosen.size());
  for (double number = 0; !recording.full() && !chosen.empty(); ++number) {
    const char* const bits = logic ? logic->next() : "";
    if (bits == nullptr) return;
    auto series = analog.begin();
    for (std::size_t at = 0; at < chosen.size(); ++at) {
      const int index = chosen[at].index;
      if (!chosen[at].is_voltage) {
        values[at] = static_cast<float>(bits[index / 8] >> index % 8 & 1);
      } else if (const char* const volts = series++->next()) {
        std::memcpy(&values[at], volts, sizeof(float));
      } else if (number > 0 && at == 0) {
        return;
      } else {
        return recording.warn(0, fmt::format("{} has only {} samples, so the rest is left out",
                                             excerpt(chosen[at].name), number));
      }
    }
    sink.sample(number, values, 0);
    const std::size_t repeats = logic && analog.empty() ? logic->skip_repeats() : 0;
    if (repeats > 0) sink.sample(number += static_cast<double>(repeats), values, 0);
  }
}

}  // namespace bl55::capture
