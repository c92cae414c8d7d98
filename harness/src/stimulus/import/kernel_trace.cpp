// Linux's i2c trace events (include/trace/events/i2c.h). One transfer is its messages, the replies
// to those that read, and a result:
//   lcd-100 [000] ..... 50.000100: i2c_write: i2c-1 #0 a=038 f=0000 l=3 [c8-00-a7]
//   lcd-100 [000] ..... 50.000500: i2c_result: i2c-1 n=1 ret=1
#include <fmt/core.h>

#include <map>

#include "base/support/text.hpp"
#include "base/support/words.hpp"
#include "stimulus/import/formats.hpp"

namespace bl55::capture {
namespace {

struct TraceEvent {
  std::string name;
  std::string adapter;
  double time = untimed;
  std::map<std::string, std::string> fields;  ///< The message's number is under "#".
  std::string data;
};

std::optional<TraceEvent> parse_event(std::string_view line) {
  const std::string text = lowercase(line);
  TraceEvent event;
  std::string_view rest = text;
  while (event.name.empty()) {
    std::string_view word = take_word(rest);
    if (word.empty() || word.starts_with('#')) return std::nullopt;
    if (!word.ends_with(':')) continue;
    word.remove_suffix(1);
    if (word.starts_with("i2c_") || word.starts_with("smbus_")) event.name = word;
    if (word.find('.') != std::string_view::npos) event.time = parse_number(word).value_or(untimed);
  }
  event.adapter = take_word(rest);
  if (!event.adapter.starts_with("i2c-")) return std::nullopt;
  const std::size_t open = std::min(rest.find('['), rest.size());
  event.data = rest.substr(open, rest.find(']', open) - open);
  std::erase_if(event.data, [](char c) { return c == '[' || c == '-' || c == ' '; });
  rest = rest.substr(0, open);
  for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
    const std::size_t equals = word.find('=');
    if (word.starts_with('#')) event.fields["#"] = word.substr(1);
    if (equals != std::string_view::npos)
      event.fields[std::string(word.substr(0, equals))] = word.substr(equals + 1);
  }
  return event;
}

class KernelTrace {
 public:
  explicit KernelTrace(Recording& recording) : recording_(recording) {}

  void read(Lines& lines) {
    for (std::string_view line; lines.next(line);) {
      line_ = lines.number();
      const auto event = parse_event(line);
      if (event) {
        take(*event);
      } else if (line.find("EVENTS]") != std::string_view::npos) {
        fail("the kernel lost events here; make its trace buffer larger");
      } else if (line.find(" a=") != std::string_view::npos &&
                 line.find("i2c") != std::string_view::npos) {
        fail("cannot read " + excerpt(line));
      } else if (!line.starts_with('#')) {
        recording_.skip(line_, line);
      }
    }
    record();
  }

 private:
  struct Message {
    double time = untimed;
    std::uint8_t address = 0;  ///< With R/W.
    std::vector<Symbol> bytes{};
  };

  [[noreturn]] void fail(const std::string& cause) const { recording_.fail(line_, cause); }

  [[nodiscard]] std::uint64_t field(const TraceEvent& event, const std::string& key, int base,
                                    std::uint64_t most) const {
    const auto value =
        event.fields.contains(key) ? parse_unsigned(event.fields.at(key), base) : std::nullopt;
    if (!value || *value > most) fail(fmt::format("this {} has no sound '{}'", event.name, key));
    return *value;
  }

  [[nodiscard]] std::vector<Symbol> bytes_of(const TraceEvent& event) const {
    const std::size_t length = field(event, "l", 10, 0xFFFF);
    if (event.name == "i2c_read") return {length, {.kind = Symbol::Kind::UnseenByte}};
    if (event.data.size() != 2 * length) {
      fail(fmt::format("it shows {} of {} bytes; the kernel prints at most 64",
                       event.data.size() / 2, length));
    }
    std::vector<Symbol> bytes;
    for (std::size_t at = 0; at < length; ++at) {
      const auto value = parse_unsigned(event.data.substr(2 * at, 2), 16);
      if (!value) fail(excerpt(event.data.substr(2 * at, 2)) + " is not a byte");
      bytes.push_back({.value = static_cast<std::uint8_t>(*value)});
    }
    return bytes;
  }

  void take(const TraceEvent& event) {
    const bool by_number = !lowercase(recording_.options().bus).starts_with("i2c-");
    if (!recording_.takes_bus(event.adapter.substr(by_number ? 4 : 0), line_)) return;
    if (event.name.starts_with("smbus_")) {
      // Most adapters turn an SMBus call into I2C messages, which are traced too.
      if (event.name == "smbus_result" && in_smbus_call_)
        fail("this adapter does SMBus calls by itself, and their events are not read");
      if (event.name != "smbus_reply") in_smbus_call_ = event.name != "smbus_result";
      return;
    }
    in_smbus_call_ = false;
    if (event.name == "i2c_result") return take_result(event);
    const std::size_t number = field(event, "#", 10, 255);
    if (event.name == "i2c_reply") {
      if (number >= messages_.size() || messages_[number].address % 2 == 0)
        fail("this reply has no i2c_read before it");
      messages_[number].bytes = bytes_of(event);
      return;
    }
    if (event.name != "i2c_write" && event.name != "i2c_read")
      fail(excerpt(event.name) + " is no event of I2C");
    // I2C_M_TEN, I2C_M_REV_DIR_ADDR, I2C_M_NOSTART and I2C_M_STOP.
    if ((field(event, "f", 16, 0xFFFF) & 0xE010) != 0)
      fail("this message's flags change the protocol, which is not followed");
    if (number == 0) record();
    if (number != messages_.size()) fail("the message before this one is missing");
    const auto address = static_cast<std::uint8_t>(field(event, "a", 16, 0x7F) << 1 |
                                                   (event.name == "i2c_read" ? 1 : 0));
    messages_.push_back({number == 0 ? event.time : untimed, address, bytes_of(event)});
  }

  void take_result(const TraceEvent& event) {
    if (field(event, "n", 10, 256) != messages_.size()) {
      recording_.warn(line_, "left out a transfer whose messages are not all in the trace");
    } else if (!event.fields.contains("ret") ||
               parse_unsigned(event.fields.at("ret")) != messages_.size()) {
      recording_.warn(line_,
                      "left out a transfer that failed, as the trace does not say how far it got");
    } else {
      record();
    }
    messages_.clear();
  }

  void record() {
    for (const Message& message : std::exchange(messages_, {})) {
      if (message.time < latest_) fail("the time goes back before here");
      if (!std::isnan(message.time)) latest_ = message.time;
      recording_.add({.at = message.time, .kind = Symbol::Kind::Start});
      recording_.add({.value = message.address});
      for (const Symbol& byte : message.bytes) recording_.add(byte);
    }
    recording_.close_transfer();
  }

  Recording& recording_;
  std::vector<Message> messages_;
  std::int64_t line_ = 0;
  double latest_ = 0;
  bool in_smbus_call_ = false;
};

}  // namespace

bool is_kernel_trace(std::string_view line) { return parse_event(line).has_value(); }

void read_kernel_trace(Lines& lines, Recording& recording) {
  recording.source = "Linux trace";
  KernelTrace(recording).read(lines);
}

}  // namespace bl55::capture
