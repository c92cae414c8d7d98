// Value change dumps: IEEE 1364, clause 18, with VHDL's nine values.
#include <fmt/core.h>

#include <algorithm>

#include "base/support/text.hpp"
#include "stimulus/import/cells.hpp"
#include "stimulus/import/formats.hpp"
#include "stimulus/import/sample_decoder.hpp"

namespace bl55::capture {
namespace {

constexpr std::size_t max_channels = 4096;
constexpr std::size_t max_name = 4096;

class VcdReader {
 public:
  VcdReader(Lines& lines, Recording& recording) : lines_(lines), recording_(recording) {}

  void read() {
    read_declarations();
    SampleDecoder decoder(std::move(channels_), unit_, recording_);
    for (const Channel& channel : decoder.watched()) {
      watched_.push_back(channel.id.substr(0, channel.id.find(' ')));
    }
    read_changes(decoder);
    decoder.finish();
  }

 private:
  /// Empty at the end. It lasts until the next call.
  std::string_view word() {
    std::string_view found = take_word(rest_);
    while (found.empty() && lines_.next(line_)) found = take_word(rest_ = line_);
    return found;
  }

  void skip_line() {
    recording_.skip(lines_.number(), line_);
    rest_ = {};
  }

  /// The first words up to $end.
  std::vector<std::string> section() {
    const std::int64_t start = lines_.number();
    std::vector<std::string> words;
    for (std::string_view next = word(); next != "$end"; next = word()) {
      if (next.empty()) recording_.fail(start, "this section has no $end");
      if (words.size() < 16) words.emplace_back(next.substr(0, max_name));
    }
    return words;
  }

  void read_declarations() {
    for (std::string keyword; keyword != "$enddefinitions";) {
      keyword = word();
      if (keyword.empty()) recording_.fail(lines_.number(), "it ends before $enddefinitions");
      if (!keyword.starts_with('$')) {
        skip_line();
      } else if (keyword != "$end") {
        declare(keyword, section());
      }
    }
  }

  void declare(const std::string& keyword, const std::vector<std::string>& words) {
    if (keyword == "$timescale") {
      set_timescale(words);
    } else if (keyword == "$scope") {
      if (scope_.size() > max_name) recording_.fail(lines_.number(), "scopes nest too deeply");
      scope_starts_.push_back(scope_.size());
      scope_ += (words.empty() ? "" : words.back()) + '.';
    } else if (keyword == "$upscope" && !scope_starts_.empty()) {
      scope_.resize(scope_starts_.back());
      scope_starts_.pop_back();
    } else if (keyword == "$var") {
      declare_variable(words);
    }
  }

  void set_timescale(const std::vector<std::string>& words) {
    std::string text;
    for (const std::string& part : words) text += lowercase(part);
    const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
    const auto count = parse_number(text.substr(0, digits));
    double seconds = 1;
    for (const std::string_view unit : {"s", "ms", "us", "ns", "ps", "fs"}) {
      if (count && *count > 0 && text.substr(digits) == unit) {
        unit_ = *count * seconds;
        return;
      }
      seconds /= 1000;
    }
    recording_.fail(lines_.number(), excerpt(text) + " is not a timescale, such as 1 ns");
  }

  // $var TYPE WIDTH ID NAME [RANGE] $end. Analysers put spaces in names.
  void declare_variable(const std::vector<std::string>& words) {
    const auto width = words.size() < 4 ? std::nullopt : parse_unsigned(words[1]);
    if (!width) recording_.fail(lines_.number(), "$var needs a type, a width, a code and a name");
    if (words[0] == "real" || words[0] == "event" || words[0] == "parameter") return;
    std::string name = scope_ + words[3];
    for (std::size_t at = 4; at < words.size(); ++at) {
      name += (words[at].starts_with('[') ? "" : " ") + words[at];
    }
    if (*width == 1) return add_channel(name, words[2], 0);
    if (*width <= 64) declare_bits(name, words[2], static_cast<int>(*width));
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
      recording_.fail(lines_.number(), "over 4096 signals could be the bus; dump fewer");
    }
    channels_.push_back({std::move(name), fmt::format("{} {}", id, bit), bit});
  }

  void read_changes(SampleDecoder& decoder) {
    std::uint64_t now = 0;
    bool any_value = false;
    for (std::string_view next = word(); !next.empty(); next = word()) {
      const char first = next.front();
      if (const auto time = first == '#' ? parse_unsigned(next.substr(1)) : std::nullopt) {
        if (*time < now) recording_.fail(lines_.number(), "the time goes back here");
        if (*time > now && any_value) sample(decoder, now);
        now = *time;
      } else if (next == "$comment") {
        section();
      } else if (first != '$' && read_change(next, decoder)) {
        any_value = true;
      } else if (first != '$') {
        skip_line();
      }
    }
    if (any_value) sample(decoder, now);
  }

  void sample(SampleDecoder& decoder, std::uint64_t time) const {
    decoder.sample(static_cast<double>(time), levels_, lines_.number());
  }

  bool read_change(std::string_view text, const SampleDecoder& decoder) {
    constexpr std::string_view values = "01xXzZuUwWlLhH-";
    const char first = text.front();
    if (values.find(first) != std::string_view::npos) {
      // Some analysers put a space before the code.
      const std::string_view id = text.size() > 1 ? text.substr(1) : take_word(rest_);
      set(id, text.substr(0, 1), decoder);
      return !id.empty();
    }
    const bool is_vector = (first == 'b' || first == 'B') && text.size() > 1 &&
                           text.find_first_not_of(values, 1) == std::string_view::npos;
    const bool is_other = first == 's' || first == 'r' || first == 'R';
    if (!is_vector && !is_other) return false;
    const std::string_view id = take_word(rest_);
    if (is_vector) set(id, text.substr(1), decoder);
    return !id.empty();
  }

  // A released line is pulled up, and an unknown one keeps its level.
  void set(std::string_view id, std::string_view digits, const SampleDecoder& decoder) {
    for (std::size_t at = 0; at < watched_.size(); ++at) {
      if (watched_[at] != id) continue;
      const std::size_t bit = decoder.watched()[at].index;
      const char extension = digits.front() == '1' ? '0' : digits.front();
      const char value = bit < digits.size() ? digits[digits.size() - 1 - bit] : extension;
      const std::uint64_t mask = std::uint64_t{1} << at;
      if (std::string_view("0lL").find(value) != std::string_view::npos) levels_ &= ~mask;
      if (std::string_view("1zZhH").find(value) != std::string_view::npos) levels_ |= mask;
    }
  }

  Lines& lines_;
  Recording& recording_;
  std::string_view line_;
  std::string_view rest_;
  std::string scope_;
  std::vector<std::size_t> scope_starts_;
  std::vector<Channel> channels_;
  std::vector<std::string> watched_;  ///< The codes of the decoder's channels.
  std::optional<double> unit_;
  std::uint64_t levels_ = ~std::uint64_t{0};
};

}  // namespace

bool is_vcd(std::string_view line) {
  const std::string_view word = take_word(line);
  return word == "$date" || word == "$version" || word == "$comment" || word == "$timescale" ||
         word == "$scope" || word == "$var";
}

void read_vcd(Lines& lines, Recording& recording) {
  recording.source = "VCD";
  VcdReader(lines, recording).read();
}

}  // namespace bl55::capture
