#include "stimulus/import/i2c_tools.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "base/support/text.hpp"
#include "base/support/words.hpp"

namespace bl55::capture {
namespace {

using Kind = Symbol::Kind;
using Bytes = std::vector<std::uint8_t>;

/// As C's strtoul with base 0 reads it, so 010 is eight.
std::optional<std::uint64_t> parse_integer(const std::string& word) {
  const std::string text = lowercase(word);
  if (text.starts_with("0x")) return parse_unsigned(text.substr(2), 16);
  return parse_unsigned(text, text.starts_with('0') ? 8 : 10);
}

/// SMBus's packet error code: CRC-8 with x^8 + x^2 + x + 1.
std::uint8_t error_code(std::uint8_t address, const Bytes& bytes) {
  std::uint8_t crc = 0;
  const auto add = [&](std::uint8_t byte) {
    crc ^= byte;
    for (int bit = 0; bit < 8; ++bit) crc = crc << 1 ^ ((crc & 0x80) != 0 ? 7 : 0);
  };
  add(address << 1);
  std::ranges::for_each(bytes, add);
  return crc;
}

/// The byte after `byte` in a run that a data suffix of i2ctransfer asks for.
std::uint8_t next_in_run(std::uint8_t byte, char suffix) {
  if (suffix == 'p') return std::rotl(static_cast<std::uint8_t>((byte ^ 27) + 13), 1);
  return byte + (suffix == '+' ? 1 : suffix == '-' ? -1 : 0);
}

/// One call of a tool.
class ToolCall {
 public:
  ToolCall(Recording& recording, std::int64_t line) : recording_(recording), line_(line) {}

  /// Empty if it is for another bus.
  std::optional<std::deque<ToolRead>> run(const Words& words) {
    const std::string program = program_of(words[0]);
    Words arguments = without_options(words);
    if (arguments.size() < 2) fail(program + " needs a bus and more");
    if (!recording_.takes_bus(arguments[0], line_)) return std::nullopt;
    arguments.erase(arguments.begin());
    if (program == "i2ctransfer") transfer(arguments);
    if (program == "i2cset") set(arguments);
    if (program == "i2cget") get(arguments);
    recording_.close_transfer();
    return unseen_;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { recording_.fail(line_, cause); }

  [[nodiscard]] std::uint64_t integer(const std::string& word, std::uint64_t most,
                                      std::string_view what) const {
    const auto value = parse_integer(word);
    if (!value || *value > most) fail(fmt::format("{} is not {}", excerpt(word), what));
    return *value;
  }
  [[nodiscard]] std::uint8_t byte(const std::string& word) const {
    return integer(word, 0xFF, "a byte");
  }
  [[nodiscard]] std::uint8_t address(const std::string& word) const {
    return integer(word, 0x7F, "a 7-bit address");
  }

  [[nodiscard]] Words without_options(const Words& words) const {
    Words arguments;
    for (std::size_t at = 1; at < words.size(); ++at) {
      if (!words[at].starts_with('-')) {
        arguments.push_back(words[at]);
      } else if (lowercase(words[at]).find_first_not_of("-fyva") != std::string::npos) {
        fail(fmt::format("the option {} is not supported", excerpt(words[at])));
      }
    }
    return arguments;
  }

  void write(std::uint8_t to, const Bytes& bytes) {
    recording_.add({.kind = Kind::Start});
    recording_.add({.value = static_cast<std::uint8_t>(to << 1)});
    for (const std::uint8_t value : bytes) recording_.add({.value = value});
  }

  void read_from(std::uint8_t from, std::size_t count) {
    recording_.add({.kind = Kind::Start});
    recording_.add({.value = static_cast<std::uint8_t>(from << 1 | 1)});
    if (count > 0) unseen_.push_back({recording_.symbols().size(), count});
    for (std::size_t at = 0; at < count; ++at) recording_.add({.kind = Kind::UnseenByte});
  }

  // {r|w}LENGTH[@ADDRESS] [DATA]...
  void transfer(const Words& words) {
    std::optional<std::uint8_t> target;
    for (std::size_t at = 0; at < words.size() && !recording_.full();) {
      const std::string message = lowercase(words[at++]);
      if (!message.starts_with('r') && !message.starts_with('w')) {
        fail(excerpt(message) +
             " is not a message such as w2@0x38; is the length before it right?");
      }
      const std::size_t sign = message.find('@');
      const std::size_t length = integer(message.substr(1, sign - 1), 0xFFFF, "a length");
      if (sign != std::string::npos) target = address(message.substr(sign + 1));
      if (!target) fail(excerpt(message) + " has no address");
      if (message.starts_with('r')) {
        read_from(*target, length);
        continue;
      }
      Bytes bytes;
      while (bytes.size() < length) {
        if (at == words.size()) fail(fmt::format("{} has only {} bytes", message, bytes.size()));
        std::string word = lowercase(words[at++]);
        const char suffix = word.back();
        const bool runs = std::string_view("=+-p").find(suffix) != std::string_view::npos;
        if (runs) word.pop_back();
        bytes.push_back(byte(word));
        while (runs && bytes.size() < length) bytes.push_back(next_in_run(bytes.back(), suffix));
      }
      write(*target, bytes);
    }
  }

  // ADDRESS FIRST [VALUE]... [MODE]
  void set(Words words) {
    const bool has_mode = words.size() > 2 && words.back().size() <= 2 && words.back()[0] > '9';
    const std::string mode = has_mode ? lowercase(words.back()) : words.size() > 2 ? "b" : "c";
    if (has_mode) words.pop_back();
    if (words.size() < 2) fail("i2cset needs a bus, an address and a byte");
    const std::size_t count = words.size() - 2;
    const bool checked = mode.ends_with('p');
    const std::string kind = mode.substr(0, mode.size() - (checked ? 1 : 0));
    const bool is_block = kind == "s" || mode == "i";
    if (!(is_block ? count >= 1 && count <= 32
                   : (kind == "c" && count == 0) || ((kind == "b" || kind == "w") && count == 1))) {
      fail(fmt::format("i2cset does not take {} values in mode {}", count, excerpt(mode)));
    }
    Bytes bytes{byte(words[1])};
    if (kind == "s") bytes.push_back(count);
    for (std::size_t at = 2; at < words.size(); ++at) {
      const std::uint64_t value =
          kind == "w" ? integer(words[at], 0xFFFF, "a word") : byte(words[at]);
      bytes.push_back(value & 0xFF);
      if (kind == "w") bytes.push_back(value >> 8);
    }
    if (checked) bytes.push_back(error_code(address(words[0]), bytes));
    write(address(words[0]), bytes);
  }

  // ADDRESS [FIRST [MODE [LENGTH]]]
  void get(const Words& words) {
    const std::string mode = words.size() > 2 ? lowercase(words[2]) : "b";
    if (mode != "b" && mode != "w" && mode != "c" && mode != "i") {
      fail(fmt::format("i2cget's mode {} is not supported", excerpt(mode)));
    }
    std::size_t count = mode == "w" ? 2 : mode == "i" ? 32 : 1;
    if (words.size() > 3) count = integer(words[3], 32, "a length");
    if (words.size() > 1) write(address(words[0]), {byte(words[1])});
    if (mode == "c") recording_.close_transfer();
    read_from(address(words[0]), count);
  }

  Recording& recording_;
  std::int64_t line_;
  std::deque<ToolRead> unseen_;
};

}  // namespace

std::string program_of(std::string_view word) {
  return lowercase(word.substr(word.rfind('/') + 1));
}

bool is_i2c_tool(std::string_view word) {
  const std::string program = program_of(word);
  return program == "i2ctransfer" || program == "i2cset" || program == "i2cget";
}

bool I2cTools::run(const Words& words, std::int64_t line) {
  const auto reads = ToolCall(recording_, line).run(words);
  unseen_ = reads.value_or(std::deque<ToolRead>());
  return reads.has_value();
}

bool I2cTools::take_output(const Words& words) {
  if (unseen_.empty() || recording_.full()) return false;
  // i2cget prints a word as one number, whose low byte came first.
  const bool is_word = words.size() == 1 && unseen_.front().count == 2;
  Bytes bytes;
  for (const std::string& word : words) {
    const auto value = lowercase(word).starts_with("0x") ? parse_integer(word) : std::nullopt;
    if (!value || word.size() != (is_word ? 6 : 4)) return false;
    bytes.push_back(*value & 0xFF);
    if (is_word) bytes.push_back(*value >> 8);
  }
  if (bytes.size() != unseen_.front().count) return false;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    recording_.symbols()[unseen_.front().first + at] = {.value = bytes[at]};
  }
  unseen_.pop_front();
  return true;
}

}  // namespace bl55::capture
