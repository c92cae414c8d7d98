#include "base/vcd/reader.hpp"

#include <algorithm>
#include <climits>

#include "base/support/text.hpp"
#include "base/support/words.hpp"
#include "bl55/support/error.hpp"

namespace bl55::vcd {
namespace {

constexpr std::string_view keywords[] = {
    "$comment", "$date", "$enddefinitions", "$scope", "$timescale", "$upscope", "$var", "$version"};

/// Null for a character that is no value.
char plain_value(char digit) {
  switch (digit) {
    case '0':
    case 'l':
    case 'L': return '0';
    case '1':
    case 'h':
    case 'H': return '1';
    case 'z':
    case 'Z': return 'z';
    case 'x':
    case 'X':
    case 'u':
    case 'U':
    case 'w':
    case 'W':
    case '-': return 'x';
    default: return '\0';
  }
}

}  // namespace

char bit_of(std::string_view digits, std::size_t index) {
  if (index < digits.size()) return plain_value(digits[digits.size() - 1 - index]);
  return digits.front() == '1' ? '0' : plain_value(digits.front());
}

void Reader::read_line(std::string_view text) {
  ++line_;
  std::string_view rest = text;
  for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
    if (!read_word(word, rest)) return on_unreadable(text);
  }
}

void Reader::finish() const {
  if (!section_.empty()) fail("this section has no $end", section_line_);
  if (!defined_) fail("it ends before $enddefinitions");
}

void Reader::fail(const std::string& cause, std::int64_t line) const {
  const auto number = std::min<std::int64_t>(line > 0 ? line : line_, INT_MAX);
  throw InputError(file_, {.line = static_cast<int>(number)}, cause);
}

bool Reader::read_word(std::string_view word, std::string_view& rest) {
  const char first = word.front();
  if (first == '$' || !section_.empty()) {
    if (section_.empty()) section_line_ = line_;
    if (word == "$end") {
      end_section();
    } else if (section_.empty() && word.starts_with("$dump")) {
      if (word == "$dumpoff") on_dump_off();
    } else if (section_.empty() && defined_ && std::ranges::count(keywords, word) == 0) {
      return false;
    } else if (section_.size() < 16) {
      section_.emplace_back(word.substr(0, 4096));
    }
    return true;
  }
  if (!defined_) return false;
  if (first == '#') {
    const auto whole = parse_unsigned(word.substr(1));
    const auto time = whole ? static_cast<double>(*whole) : parse_number(word.substr(1));
    if (time) on_time(*time);
    return time.has_value();
  }
  // Some analysers put a space before a bit's code too.
  const bool is_bit = plain_value(first) != '\0';
  const std::string_view code = is_bit && word.size() > 1 ? word.substr(1) : take_word(rest);
  const std::string_view value = is_bit ? word.substr(0, 1) : word.substr(1);
  if (code.empty() || value.empty()) return false;
  if (is_bit || ((first | 0x20) == 'b' && std::ranges::all_of(value, plain_value))) {
    on_bits(code, value);
  } else if (const auto number = (first | 0x20) == 'r' ? parse_number(value) : std::nullopt) {
    on_real(code, *number);
  } else if ((first | 0x20) == 'r' && rest.empty()) {
    on_bits(code, "x");  // Not a number, as after $dumpoff.
  } else {
    return first == 's';
  }
  return true;
}

void Reader::end_section() {
  const std::string keyword = section_.empty() ? "" : section_[0];
  if (keyword == "$timescale") set_timescale();
  if (keyword == "$var") declare();
  if (keyword == "$scope") scope_.push_back(section_.back());
  if (scope_.size() > 256) fail("scopes nest too deeply");
  if (keyword == "$upscope" && !scope_.empty()) scope_.pop_back();
  section_.clear();
  if (keyword != "$enddefinitions") return;
  defined_ = true;
  on_definitions_end(unit_);
}

void Reader::set_timescale() {
  std::string text;
  for (const std::string& part : std::span(section_).subspan(1)) text += lowercase(part);
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  const double count = parse_number(text.substr(0, digits)).value_or(0);
  double seconds = 1;
  for (const std::string_view unit : {"s", "ms", "us", "ns", "ps", "fs"}) {
    if (count > 0 && text.substr(digits) == unit) {
      unit_ = count * seconds;
      return;
    }
    seconds /= 1000;
  }
  fail(excerpt(text) + " is not a timescale, such as 1 ns");
}

// $var TYPE WIDTH CODE NAME [RANGE] $end. Analysers put spaces in names.
void Reader::declare() {
  const auto width = section_.size() < 5 ? std::nullopt : parse_unsigned(section_[2]);
  // GHDL declares a signal of a type that it cannot dump with neither type nor width.
  if (section_.size() == 3) return on_unreadable("$var " + section_[2] + ", which has no type");
  if (!width) fail("$var needs a type, a width, a code and a name");
  const std::string& type = section_[1];
  Variable variable{.scope = scope_, .code = section_[3], .name = section_[4]};
  variable.width = static_cast<int>(std::min<std::uint64_t>(*width, INT_MAX));
  if (type == "event" || type == "string" || *width == 0) variable.kind = Variable::Kind::Other;
  if (type.find("real") != std::string::npos) variable.kind = Variable::Kind::Real;
  variable.is_parameter = type.ends_with("parameter");
  for (const std::string& word : std::span(section_).subspan(5)) {
    word.starts_with('[') ? variable.range += word : variable.name += " " + word;
  }
  on_variable(variable);
}

}  // namespace bl55::vcd
