// The raw files of ngspice and LTspice: one or more plots, each a header of "Key: value" lines, a
// list of variables, and then every point as text or as little-endian numbers. LTspice writes its
// text in UTF-16, and all numbers but the time in four bytes.
#include <fmt/core.h>

#include <cstring>
#include <istream>

#include "base/support/text.hpp"
#include "base/support/words.hpp"
#include "stimulus/import/formats.hpp"

namespace bl55::capture {
namespace {

constexpr std::uint64_t max_spice_variables = 1'000'000;

struct Plot {
  std::string name;
  std::string flags;
  std::uint64_t variables = 0;
  std::uint64_t points = 0;  ///< 0 if the simulator was stopped before it could say.
  double offset = 0;
  std::vector<Channel> voltages;
  bool is_transient = false;
  bool is_binary = false;
  bool by_ltspice = false;

  [[nodiscard]] bool has(std::string_view flag) const {
    return flags.find(flag) != std::string::npos;
  }
  [[nodiscard]] std::size_t value_size() const {
    return has("complex") ? 16 : by_ltspice && !has("double") ? 4 : 8;
  }
  [[nodiscard]] std::size_t point_size() const {
    return std::max<std::size_t>(value_size(), 8) + (variables - 1) * value_size();
  }
};

class RawFile {
 public:
  RawFile(std::istream& stream, Recording& recording, SampleSink& sink)
      : in_(*stream.rdbuf()), recording_(recording), sink_(sink) {}

  void read() {
    std::string others;
    for (std::optional<Plot> plot = read_header(); plot; plot = read_header()) {
      if (plot->is_transient) return read_transient(*plot);
      others = plot->name;
      // The text of a plot is passed over by the search for the next header.
      for (std::uint64_t point = 0; plot->is_binary && point < plot->points && take_point(*plot);) {
        ++point;
      }
      counts_lines_ &= !plot->is_binary;
    }
    recording_.fail(0, others.empty() ? "it ends before its values"
                                      : "it has no transient analysis, only " + excerpt(others));
  }

 private:
  [[nodiscard]] std::int64_t place() const { return counts_lines_ ? line_number_ : 0; }
  [[noreturn]] void fail(const std::string& cause) const { recording_.fail(place(), cause); }

  bool next_line() {
    constexpr int end = std::streambuf::traits_type::eof();
    line_.clear();
    ++line_number_;
    for (int c = in_.sbumpc(); c != end; c = in_.sbumpc()) {
      if (line_number_ == 1 && line_.empty()) wide_ |= in_.sgetc() == 0 || in_.sgetc() == 0xFE;
      if (wide_ && in_.sbumpc() != 0) c = '?';
      if (c == '\n') return true;
      if (line_.size() == Lines::longest_line) fail("this line is over the limit of 4 MiB");
      line_ += static_cast<char>(c);
    }
    return !line_.empty();
  }

  [[nodiscard]] std::uint64_t count(std::string_view text) const {
    const auto value = parse_unsigned(text);
    if (!value) fail(excerpt(text) + " is not a count");
    return *value;
  }

  std::optional<Plot> read_header() {
    Plot plot;
    bool listed = false;
    while (next_line()) {
      const std::size_t colon = line_.find(':');
      if (colon == std::string::npos) continue;
      const std::string key = lowercase(trimmed(std::string_view(line_).substr(0, colon)));
      const std::string value(trimmed(std::string_view(line_).substr(colon + 1)));
      if (key == "plotname") plot.name = value;
      if (key == "flags") plot.flags = lowercase(value);
      if (key == "no. variables" && !listed) plot.variables = count(value);
      if (key == "no. points") plot.points = count(value);
      if (key == "offset") plot.offset = parse_number(value).value_or(0);
      plot.by_ltspice |= wide_ || (key == "command" && value.find("LTspice") != std::string::npos);
      if (key == "variables" && !std::exchange(listed, true)) read_variables(plot);
      if (key != "binary" && key != "values") continue;
      if (!listed) fail("the values come before the list of variables");
      plot.is_binary = key == "binary";
      return plot;
    }
    return std::nullopt;
  }

  void read_variables(Plot& plot) {
    if (plot.variables < 1 || plot.variables > max_spice_variables) {
      fail("'No. Variables' must come first, and be from 1 to a million");
    }
    for (std::uint64_t index = 0; index < plot.variables; ++index) {
      if (!next_line()) fail("it ends in the list of variables");
      std::string_view rest = line_;
      if (parse_unsigned(take_word(rest)) != index) {
        fail(fmt::format("{} is not variable {}", excerpt(line_), index));
      }
      const std::string_view name = take_word(rest).substr(0, 4096);
      const std::string type = lowercase(take_word(rest));
      if (index == 0) plot.is_transient = type == "time" && !plot.has("complex");
      if (index == 0 || type != "voltage") continue;
      Channel channel{.name = decode_text(name),
                      .id = std::to_string(index),
                      .index = static_cast<int>(index),
                      .is_voltage = true};
      if (index <= 65 || sink_.may_want(channel)) plot.voltages.push_back(std::move(channel));
    }
  }

  bool take_point(const Plot& plot) {
    bytes_.resize(plot.point_size());
    return in_.sgetn(bytes_.data(), std::ssize(bytes_)) == std::ssize(bytes_);
  }

  template <class Number>
  [[nodiscard]] double number_at(std::size_t at) const {
    Number value = 0;
    std::memcpy(&value, &bytes_[at], sizeof value);
    return value;
  }

  std::string_view next_word() {
    std::string_view word = take_word(rest_);
    while (word.empty() && next_line()) word = take_word(rest_ = line_);
    if (word.empty()) rest_ = {};
    return word;
  }

  /// A point in text is its number, and then each variable.
  bool take_text_point(std::uint64_t point, std::vector<double>& numbers) {
    std::string_view word = next_word();
    if (word.empty() || word == "Title:") return false;
    if (parse_unsigned(word) != point)
      fail(fmt::format("{} is not point {}", excerpt(word), point));
    for (double& number : numbers) {
      word = next_word();
      if (word.empty()) return false;
      const auto value = parse_number(word);
      if (!value) fail(excerpt(word) + " is not a number");
      number = *value;
    }
    return true;
  }

  void read_transient(const Plot& plot) {
    if (plot.has("stepped")) recording_.fail(0, "it holds several runs of .step; save just one");
    if (plot.has("fastaccess")) {
      recording_.fail(0,
                      "it was converted to Fast Access; give the file as LTspice first wrote it");
    }
    counts_lines_ &= !plot.is_binary;
    const std::vector<Channel> chosen = sink_.choose(plot.voltages, {1.0, TimeBase::Shape::Curve});
    std::vector<double> numbers(plot.is_binary ? 0 : plot.variables);
    std::vector<float> values(chosen.size());
    const std::size_t size = plot.value_size();
    const auto variable = [&](std::size_t index) {
      if (!plot.is_binary) return numbers[index];
      if (index == 0 || size == 8) return number_at<double>(8 * index);
      return number_at<float>(4 + 4 * index);
    };
    double latest = 0;
    std::uint64_t point = 0;
    for (; (plot.points == 0 || point < plot.points) && !recording_.full(); ++point) {
      if (!(plot.is_binary ? take_point(plot) : take_text_point(point, numbers))) break;
      // LTspice marks some points by the sign of their time.
      const double time = std::abs(variable(0));
      bool sound = time >= latest && time < 1e30;
      for (std::size_t at = 0; at < chosen.size(); ++at) {
        const double volts = variable(chosen[at].index);
        sound &= std::abs(volts) < 1e30;
        values[at] = sound ? static_cast<float>(volts) : 0;
      }
      if (!sound) fail(fmt::format("point {} goes back in time, or holds no number", point));
      sink_.sample(plot.offset + (latest = time), values, place());
    }
    if (point < plot.points && !recording_.full()) {
      fail(fmt::format("it ends after {} of its {} points", point, plot.points));
    }
  }

  std::streambuf& in_;
  Recording& recording_;
  SampleSink& sink_;
  std::string line_;
  std::string_view rest_;
  std::string bytes_;
  std::int64_t line_number_ = 0;
  bool counts_lines_ = true;
  bool wide_ = false;
};

}  // namespace

bool is_spice_raw(std::string_view start) {
  std::string text = lowercase(start);
  std::erase(text, '\0');
  return text.find("title:") <= 3 && text.find("plotname:") != std::string::npos;
}

void read_spice_raw(std::istream& stream, Recording& recording, SampleSink& sink) {
  recording.source = "SPICE raw file";
  RawFile(stream, recording, sink).read();
}

}  // namespace bl55::capture
