// Scripts and transcripts of i2c-tools 4: i2ctransfer, i2cset and i2cget, with sleep between them.
#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "base/support/text.hpp"
#include "stimulus/import/cells.hpp"
#include "stimulus/import/formats.hpp"
#include "stimulus/import/shell_words.hpp"

namespace bl55::capture {
namespace {

using Kind = Symbol::Kind;
using Bytes = std::vector<std::uint8_t>;

std::string program_of(const Words& words) {
  return lowercase(words[0].substr(words[0].rfind('/') + 1));
}

bool is_tool(const Words& words) {
  const std::string program = program_of(words);
  return program == "i2ctransfer" || program == "i2cset" || program == "i2cget";
}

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

class Script {
 public:
  Script(Lines& lines, Recording& recording) : lines_(lines), recording_(recording) {}

  void read() {
    for (std::string_view first; lines_.next(first);) {
      line_ = lines_.number();
      std::string text(first);
      for (std::string_view more; text.ends_with('\\') && text.size() < Lines::longest_line;) {
        text.pop_back();
        if (lines_.next(more)) text += more;
      }
      const std::string_view bare = trimmed(text);
      if (bare.starts_with('#') && is_i2c_command(bare.substr(1))) {
        recording_.warn(line_, "skipped a comment; if # is a prompt, remove it: " + excerpt(bare));
      }
      bool understood = true;
      for (const Words& words : shell_.split(text)) understood &= run(words);
      if (!understood) recording_.skip(line_, text);
    }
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

  bool run(const Words& words) {
    const std::string program = program_of(words);
    if (words.size() == 1 &&
        (program == "done" || program == "fi" || program == "esac" || program == "}")) {
      fail("loops, conditions and functions are not followed; import the output of sh -x instead");
    }
    if (program == "sleep" || program == "usleep")
      return pause(words, program == "sleep" ? 1 : 1e-6);
    if (!is_tool(words)) return take_output(words);
    unseen_.clear();
    Words arguments = without_options(words);
    if (arguments.size() < 2) fail(program + " needs a bus and more");
    if (!recording_.takes_bus(arguments[0], line_)) return false;
    arguments.erase(arguments.begin());
    if (program == "i2ctransfer") transfer(arguments);
    if (program == "i2cset") set(arguments);
    if (program == "i2cget") get(arguments);
    recording_.close_transfer();
    return true;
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

  bool pause(const Words& words, double unit) {
    if (words.size() != 2) return false;
    std::string text = words[1];
    if (text.ends_with('m')) unit *= 60;
    if (text.ends_with('m') || text.ends_with('s')) text.pop_back();
    const auto count = parse_number(text);
    if (!count || *count < 0) fail(excerpt(words[1]) + " is not a time to sleep");
    recording_.add({.at = *count * unit, .kind = Kind::Pause});
    return true;
  }

  /// In a transcript, each read is followed by a line of what it gave.
  bool take_output(const Words& words) {
    const auto is_byte = [](const std::string& word) {
      return word.size() == 4 && lowercase(word).starts_with("0x") && parse_integer(word);
    };
    if (unseen_.empty() || words.size() != unseen_.front().second || recording_.full() ||
        !std::ranges::all_of(words, is_byte)) {
      return false;
    }
    for (std::size_t at = 0; at < words.size(); ++at) {
      Symbol& symbol = recording_.symbols()[unseen_.front().first + at];
      symbol.kind = Kind::Byte;
      symbol.value = byte(words[at]);
    }
    unseen_.pop_front();
    return true;
  }

  void write(std::uint8_t to, const Bytes& bytes) {
    recording_.add({.kind = Kind::Start});
    recording_.add({.value = static_cast<std::uint8_t>(to << 1)});
    for (const std::uint8_t value : bytes) recording_.add({.value = value});
  }

  void read_from(std::uint8_t from, std::size_t count) {
    recording_.add({.kind = Kind::Start});
    recording_.add({.value = static_cast<std::uint8_t>(from << 1 | 1)});
    unseen_.emplace_back(recording_.symbols().size(), count);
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

  Lines& lines_;
  Recording& recording_;
  ShellSplitter shell_;
  std::int64_t line_ = 0;
  /// The last command's reads: the first symbol and length of each.
  std::deque<std::pair<std::size_t, std::size_t>> unseen_;
};

}  // namespace

bool is_i2c_command(std::string_view line) {
  // A command in a loop counts too, so that the reader can say why it refuses it.
  return std::ranges::any_of(ShellSplitter().split(line), [](Words words) {
    if (words.size() > 1 && (words[0] == "do" || words[0] == "then")) words.erase(words.begin());
    return is_tool(words) && words.size() > 3;
  });
}

void read_i2c_commands(Lines& lines, Recording& recording) {
  recording.source = "i2c-tools commands";
  Script(lines, recording).read();
}

}  // namespace bl55::capture
