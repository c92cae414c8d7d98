#include <array>
#include <unordered_map>

#include "base/support/text.hpp"
#include "base/support/words.hpp"
#include "base/vcd/reader.hpp"
#include "stimulus/import/formats.hpp"

namespace bl55::capture {
namespace {

class VcdCapture : public vcd::Reader {
 public:
  VcdCapture(Recording& recording, SampleSink& sink)
      : Reader(recording.file()), recording_(recording), sink_(sink) {}

  void read(Lines& lines) {
    for (std::string_view line; lines.next(line);) read_line(line);
    if (!recording_.full()) finish();
    if (any_value_ && !off_) sink_.sample(now_, values_, line());
  }

 private:
  void on_variable(const vcd::Variable& variable) override {
    constexpr int always_offered = 65;
    constexpr std::size_t max_offered = 20'000;
    using Kind = vcd::Variable::Kind;
    if (chose_ || variable.kind == Kind::Other || variable.is_parameter) return;
    Channel channel{.id = variable.code, .index = static_cast<int>(codes_.size())};
    for (const std::string& scope : variable.scope) channel.name += scope + '.';
    channel.name += variable.name + variable.range;
    if (channel.name.size() > 4096) fail("this name is over the limit of 4096 bytes");
    channel.is_voltage = variable.kind == Kind::Real;
    if (!channel.is_voltage && variable.width > 1) make_vector(channel, variable.width);
    if (++seen_[channel.is_bit() ? 0 : 1] > always_offered && !sink_.may_want(channel)) return;
    if (offered_.size() == max_offered) fail("over 20,000 signals could be pins; dump fewer");
    channel.name = decode_text(channel.name);
    offered_.push_back(std::move(channel));
    codes_.push_back(variable.code);
  }

  void on_definitions_end(std::optional<double> unit) override {
    if (std::exchange(chose_, true)) return;
    chosen_ = sink_.choose(std::move(offered_), {.unit = unit});
    values_.assign(chosen_.size(), unknown_value);
    for (std::size_t slot = 0; slot < chosen_.size(); ++slot) {
      slots_[codes_[chosen_[slot].index]].push_back(slot);
    }
  }

  void on_time(double time) override {
    if (time < now_) fail("the time goes back here");
    if (time > now_ && std::exchange(changed_, false)) sink_.sample(now_, values_, line());
    now_ = time;
  }

  void on_bits(std::string_view code, std::string_view digits) override {
    set(code, [&](const Channel& channel) {
      const char bit = vcd::bit_of(digits, channel.bit);
      return bit == 'x' ? unknown_value : bit == 'z' ? floating_value : bit == '1' ? 1.0F : 0.0F;
    });
  }

  void on_real(std::string_view code, double value) override {
    set(code, [&](const Channel&) { return static_cast<float>(value); });
  }

  template <class Value>
  void set(std::string_view code, const Value& value_of) {
    const auto found = slots_.find(code);
    if (found == slots_.end()) return;
    for (const std::size_t slot : found->second) {
      values_[slot] = value_of(chosen_[slot]);
      if (off_ && !std::isnan(values_[slot])) sink_.gap(*std::exchange(off_, std::nullopt));
    }
    changed_ = !off_;
    any_value_ |= changed_;
  }

  void on_dump_off() override {
    if (any_value_ && !off_) sink_.sample(now_, values_, line());
    off_ = line();
    changed_ = false;
  }

  void on_unreadable(std::string_view text) override {
    // Leaving out a damaged time or change could alter a byte. A note is neither.
    std::string_view rest = text;
    const std::string_view first = take_word(rest);
    const bool is_time = first.size() > 1 && first[0] == '#' && first[1] >= '0' && first[1] <= '9';
    if (chose_ && (is_time || slots_.contains(first.substr(1)) || slots_.contains(trimmed(rest)))) {
      fail("cannot read " + excerpt(text));
    }
    recording_.skip(line(), text);
  }

  Recording& recording_;
  SampleSink& sink_;
  std::array<std::int64_t, 2> seen_{};  ///< Bits, and other variables.
  std::vector<Channel> offered_;
  std::vector<std::string> codes_;  ///< By Channel::index.
  std::vector<Channel> chosen_;
  std::unordered_map<std::string_view, std::vector<std::size_t>> slots_;  ///< By code.
  std::vector<float> values_;
  std::optional<std::int64_t> off_;  ///< The line of the $dumpoff in force.
  double now_ = 0;
  bool chose_ = false;
  bool changed_ = false;
  bool any_value_ = false;
};

}  // namespace

bool is_vcd(std::string_view line) {
  const std::string_view word = take_word(line);
  return word == "$date" || word == "$version" || word == "$comment" || word == "$timescale" ||
         word == "$scope" || word == "$var";
}

void read_vcd(Lines& lines, Recording& recording, SampleSink& sink) {
  recording.source = "VCD";
  VcdCapture(recording, sink).read(lines);
}

}  // namespace bl55::capture
