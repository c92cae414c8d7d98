#include <fmt/core.h>

#include "base/support/text.hpp"
#include "base/support/words.hpp"
#include "base/vcd/reader.hpp"
#include "stimulus/import/formats.hpp"
#include "stimulus/import/sample_decoder.hpp"

namespace bl55::capture {
namespace {

constexpr std::size_t max_channels = 4096;

class VcdCapture : public vcd::Reader {
 public:
  explicit VcdCapture(Recording& recording) : Reader(recording.file()), recording_(recording) {}

  void read(Lines& lines) {
    for (std::string_view line; lines.next(line);) read_line(line);
    if (!recording_.full()) finish();
    sample();
    decoder_->finish();
  }

 private:
  void on_variable(const vcd::Variable& variable) override {
    if (variable.kind != vcd::Variable::Kind::Bits || variable.is_parameter) return;
    std::string name;
    for (const std::string& scope : variable.scope) name += scope + '.';
    name += variable.name + variable.range;
    if (variable.width == 1) return add_channel(name, variable.code, 0);
    if (variable.width <= 64) declare_bits(name, variable.code, variable.width);
  }

  /// A vector's bit is a channel only if the user names it.
  void declare_bits(const std::string& name, const std::string& id, int width) {
    const std::size_t open = name.ends_with(']') ? name.rfind('[') : std::string::npos;
    const std::size_t colon = name.find(':', open);
    std::uint64_t left = width - 1;
    std::uint64_t right = 0;
    if (colon != std::string::npos) {
      left = parse_unsigned(name.substr(open + 1, colon - open - 1)).value_or(left);
      right = parse_unsigned(name.substr(colon + 1, name.size() - colon - 2)).value_or(right);
    }
    const ReadOptions& options = recording_.options();
    if (!options.scl.ends_with(']') && !options.sda.ends_with(']')) return;
    for (int bit = 0; bit < width; ++bit) {
      const std::string one =
          fmt::format("{}[{}]", name.substr(0, open), left >= right ? right + bit : right - bit);
      if (answers_to(one, options.scl) || answers_to(one, options.sda)) add_channel(one, id, bit);
    }
  }

  // A whole chip's dump has too many names to keep, and only a name can pick from it anyway.
  void add_channel(std::string name, const std::string& id, int bit) {
    name = decode_text(name);
    const bool few = channels_.size() <= SampleDecoder::max_watched;
    if (!few && !may_be_picked(name, recording_.options())) return;
    if (channels_.size() == max_channels) {
      fail("over 4096 signals could be the bus; dump fewer");
    }
    channels_.push_back({std::move(name), fmt::format("{} {}", id, bit), bit});
  }

  void on_definitions_end(std::optional<double> unit) override {
    if (decoder_) return;
    for (const Channel& channel : decoder_.emplace(channels_, unit, recording_).watched()) {
      watched_.push_back(channel.id.substr(0, channel.id.find(' ')));
    }
  }

  void on_time(double time) override {
    if (time < now_) fail("the time goes back here");
    if (time > now_) sample();
    now_ = time;
  }

  // A released line is pulled up, and an unknown one keeps its level.
  void on_bits(std::string_view code, std::string_view digits) override {
    any_value_ = true;
    for (std::size_t at = 0; at < watched_.size(); ++at) {
      if (watched_[at] != code) continue;
      const char bit = vcd::bit_of(digits, decoder_->watched()[at].index);
      if (bit == '0') levels_ &= ~(std::uint64_t{1} << at);
      if (bit == '1' || bit == 'z') levels_ |= std::uint64_t{1} << at;
    }
  }

  void on_unreadable(std::string_view text) override { recording_.skip(line(), text); }

  void sample() {
    if (any_value_) decoder_->sample(now_, levels_, line());
  }

  Recording& recording_;
  std::vector<Channel> channels_;
  std::optional<SampleDecoder> decoder_;
  std::vector<std::string> watched_;  ///< The codes of the decoder's channels.
  std::uint64_t levels_ = ~std::uint64_t{0};
  double now_ = 0;
  bool any_value_ = false;
};

}  // namespace

bool is_vcd(std::string_view line) {
  const std::string_view word = take_word(line);
  return word == "$date" || word == "$version" || word == "$comment" || word == "$timescale" ||
         word == "$scope" || word == "$var";
}

void read_vcd(Lines& lines, Recording& recording) {
  recording.source = "VCD";
  VcdCapture(recording).read(lines);
}

}  // namespace bl55::capture
