// The three tables that Saleae's I2C analyser exports, told apart by their headers:
//   frames   name,type,start_time,duration,ack,address,read,data    Logic 2's data table
//   packets  Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK     Logic 1 and Logic 2
//   results  Time [s],Analyzer Name,Decoded Protocol Result         Logic 1's search results
// Kingst's export is a table of packets too, with no ACK and a whole transfer in each row.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/support/text.hpp"
#include "stimulus/import/annotations.hpp"
#include "stimulus/import/cells.hpp"
#include "stimulus/import/formats.hpp"

namespace bl55::capture {
namespace {

using Kind = Symbol::Kind;

std::string key_of(std::string_view heading) {
  std::string key = lowercase(heading);
  std::erase_if(key, [](char c) { return c < 'a' || c > 'z'; });
  return key;
}

/// A table's columns by their headings, cut down to lower-case letters.
class Header {
 public:
  explicit Header(std::string_view line) : separator_(separator_of(line)) {
    Cells cells;
    split_row(line, separator_, cells);
    for (std::size_t at = 0; at < cells.size(); ++at) {
      std::string key = key_of(cells[at]);
      if (key == "times" || key == "starttime" || key == "start") key = "time";
      if (key == "acknak" || key == "acknack") key = "ack";
      columns_.emplace(key, at);
    }
  }

  [[nodiscard]] bool has(const std::string& key) const { return columns_.contains(key); }
  [[nodiscard]] bool of_frames() const {
    return has("address") && (has("type") || has("duration"));
  }
  [[nodiscard]] bool of_packets() const {
    return has("address") && (has("readwrite") || has("packetid"));
  }
  [[nodiscard]] bool of_results() const {
    return has("decodedprotocolresult") || (has("analyzername") && has("time"));
  }
  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] std::string_view cell(const Cells& cells, const std::string& key) const {
    const auto found = columns_.find(key);
    return found != columns_.end() && found->second < cells.size() ? cells[found->second] : "";
  }

 private:
  char separator_;
  std::map<std::string, std::size_t> columns_;
};

/// Walks the rows under the header. A row that is traffic must be sound: skipping it would change
/// the transfer.
class Table {
 public:
  Table(Lines& lines, Recording& recording) : lines_(lines), recording_(recording) {
    while (lines_.next(line_) && !is_saleae_header(line_)) skip();
    header_ = Header(line_);
    const auto require = [this](const std::string& heading) {
      if (!header_.has(key_of(heading))) fail("the table has no " + heading + " column");
    };
    if (header_.of_frames()) require("type");
    require(header_.of_frames()    ? "read"
            : header_.of_packets() ? "Read/Write"
                                   : "Decoded Protocol Result");
    if (!header_.of_results()) require("Data");
  }

  bool next() {
    if (lines_.next(line_)) {
      if (header_.of_packets() && std::ranges::count(line_, '"') % 2 != 0) {
        fail("a quoted cell does not end on this line");
      }
      split_row(line_, header_.separator(), cells_);
      return true;
    }
    if (lone_digit_ > 0 && !shows_radix_) {
      recording_.fail(lone_digit_,
                      "every value is one digit, which may be ASCII; export in hexadecimal");
    }
    return false;
  }
  void warn(const std::string& text) const { recording_.warn(number(), text); }
  void skip() { recording_.skip(lines_.number(), line_); }
  [[noreturn]] void fail(const std::string& cause) const { recording_.fail(number(), cause); }

  [[nodiscard]] const Header& header() const { return header_; }
  [[nodiscard]] std::int64_t number() const { return lines_.number(); }
  [[nodiscard]] std::string word(const std::string& key) const {
    std::string text = lowercase(header_.cell(cells_, key));
    for (auto at = text.find(no_break_space); at != std::string::npos;
         at = text.find(no_break_space, at)) {
      text.replace(at, no_break_space.size(), " ");
    }
    return text;
  }

  /// Where an export has several analysers, only the one with addresses is I2C.
  bool is_ours(const std::string& key, bool only_i2c_has_this_row) {
    const std::string name = decode_text(header_.cell(cells_, key));
    if (only_i2c_has_this_row) return recording_.takes_bus(name, number());
    return lowercase(name) == lowercase(recording_.bus());
  }

  /// Skips a row that says nothing of I2C, unless our own analyser wrote it.
  void skip_unless_damaged(const std::string& name_key) {
    const std::string ours = recording_.bus().empty() ? "i2c" : lowercase(recording_.bus());
    if (word(name_key) == ours && times_.parse(word("time"))) fail("cannot read " + excerpt(line_));
    skip();
  }

  /// A decoder may print an S only after the address.
  double time(bool may_be_late = false) {
    if (!header_.has("time")) return untimed;
    const auto seconds = times_.parse(header_.cell(cells_, "time"));
    if (!seconds) fail(excerpt(word("time")) + " is not a time");
    if (may_be_late && *seconds < latest_) return *seconds;
    if (*seconds < latest_) fail("the time goes back here");
    return latest_ = *seconds;
  }

  /// 0xC8, 200, 0b 1100 1000, '200' (0xC8).
  std::uint8_t byte(std::string text) {
    const std::string written = text;
    if (text.size() == 1 && lone_digit_ == 0) lone_digit_ = number();
    shows_radix_ |= text.size() > 1;
    if (const std::size_t open = text.rfind("(0x"); open != std::string::npos) {
      text = text.substr(open + 1, 4);
    }
    if (text.starts_with("0b")) std::erase(text, ' ');
    const int base = text.starts_with("0x") ? 16 : text.starts_with("0b") ? 2 : 10;
    const auto value = parse_unsigned(text.substr(base == 10 ? 0 : 2), base);
    if (!value || *value > 0xFF) {
      fail(excerpt(written) + " is not a byte such as 0xC8; export in hexadecimal, not ASCII");
    }
    return static_cast<std::uint8_t>(*value);
  }

  /// One byte, or several between spaces.
  std::vector<std::uint8_t> bytes(const std::string& text) {
    if (text.starts_with("0b ") || text.find("(0x") != std::string::npos) return {byte(text)};
    std::vector<std::uint8_t> values;
    std::string_view rest = text;
    for (auto word = take_word(rest); !word.empty(); word = take_word(rest))
      values.push_back(byte(std::string(word)));
    return values;
  }

  /// A note may follow the word.
  [[nodiscard]] bool truth(std::string_view cell) const {
    const std::string_view text = take_word(cell);
    if (text == "true" || text == "1" || text == "ack") return true;
    if (text == "false" || text == "0" || text == "nak" || text == "nack") return false;
    fail(excerpt(text) + " is none of true, false, ACK and NAK");
  }

  /// An ACK is "missing" if an S or P came in the ninth clock.
  [[nodiscard]] Symbol with_ack(Symbol symbol, const std::string& text) const {
    if (!text.empty() && !text.starts_with("missing")) {
      symbol.ack = truth(text) ? Ack::Given : Ack::Missing;
    }
    return symbol;
  }

 private:
  Lines& lines_;
  Recording& recording_;
  Header header_{""};
  std::string_view line_;
  Cells cells_;
  TimeColumn times_;
  std::int64_t lone_digit_ = 0;  ///< The first line with one.
  bool shows_radix_ = false;
  double latest_ = -std::numeric_limits<double>::infinity();
};

Kind address_kind(bool reads) { return reads ? Kind::ReadAddress : Kind::WriteAddress; }

void read_frames(Table& table, Recording& recording) {
  Annotations annotations(recording);
  while (table.next()) {
    const std::string type = table.word("type");
    const bool is_condition = type == "start" || type == "stop";
    const bool known = is_condition || type == "address" || type == "data";
    if (!known || !table.is_ours("name", type == "start" || type == "address")) {
      known ? table.skip() : table.skip_unless_damaged("name");
      continue;
    }
    Symbol symbol{.at = table.time(type == "start")};
    if (is_condition) {
      symbol.kind = type == "start" ? Kind::Start : Kind::Stop;
      annotations.add({.symbol = symbol, .line = table.number()});
      continue;
    }
    // A frame lasts from the first rise of SCL to the ninth fall.
    const double duration = parse_number(table.word("duration")).value_or(0);
    symbol.bit_time = static_cast<float>(std::clamp(duration, 0.0, 1e6) / 8.5);
    symbol.value = table.byte(table.word(type));
    if (type == "address") symbol.kind = address_kind(table.truth(table.word("read")));
    const bool cut = table.word("error").starts_with("missing");
    symbol = table.with_ack(symbol, table.word(cut ? "error" : "ack"));
    annotations.add({.symbol = symbol, .line = table.number()});
  }
  annotations.finish();
}

// "Setup Write to [0x7C] + ACK", then "0xC8 + ACK".
void read_results(Table& table, Recording& recording) {
  Annotations annotations(recording);
  while (table.next()) {
    const std::string result = table.word("decodedprotocolresult");
    const std::size_t plus = result.find(" + ", 1);
    const bool is_address = result.find("setup ") != std::string::npos;
    if (plus == std::string::npos || !table.is_ours("analyzername", is_address)) {
      plus != std::string::npos ? table.skip() : table.skip_unless_damaged("analyzername");
      continue;
    }
    std::string value = result.substr(0, plus);
    if (is_address && value.ends_with(']')) value.pop_back();
    if (is_address) value.erase(0, value.rfind('[') + 1);
    Symbol symbol{.at = table.time(), .value = table.byte(value)};
    if (is_address) symbol.kind = address_kind(result.find("setup read") != std::string::npos);
    symbol = table.with_ack(symbol, result.substr(plus + 3));
    annotations.add({.symbol = symbol, .line = table.number()});
  }
  annotations.finish();
}

/// Data, or an address that got no ACK. An address that got one has no row of its own.
struct PacketRow {
  std::string id;
  Symbol address{};
  std::vector<Symbol> data{};

  /// Whether only the packet numbers or the times can say that `next` starts another transfer.
  [[nodiscard]] bool may_lead_to(const PacketRow& next) const {
    const bool ends_read =
        address.kind == Kind::ReadAddress && data.size() == 1 && data[0].ack == Ack::Missing;
    return next.data.size() == 1 && data.size() <= 1 && address.value == next.address.value &&
           address.kind == next.address.kind && !ends_read;
  }
  [[nodiscard]] double at() const {
    return data.empty() || !data[0].timed() ? address.at : data[0].at;
  }
};

std::optional<PacketRow> next_packet_row(Table& table) {
  while (table.next()) {
    const std::string direction = table.word("readwrite");
    if (direction != "read" && direction != "write") {
      if (parse_number(table.word("time")) && !table.word("address").empty()) {
        table.fail(excerpt(direction) + " is neither Read nor Write");
      }
      table.skip();
      continue;
    }
    PacketRow row{.id = table.word("packetid")};
    row.address = {.kind = address_kind(direction == "read"),
                   .value = table.byte(table.word("address"))};
    if (table.word("data").empty()) {
      row.address.at = table.time();
      row.address = table.with_ack(row.address, table.word("ack"));
    } else {
      for (const std::uint8_t value : table.bytes(table.word("data")))
        row.data.push_back({.value = value});
      const bool has_acks = table.header().has("ack");
      if (has_acks && table.word("ack").empty()) table.warn("this byte has no ACK or NAK");
      if (has_acks) row.address.ack = Ack::Given;
      (row.data.size() == 1 && has_acks ? row.data[0] : row.address).at = table.time();
      if (!row.data.empty()) row.data.back() = table.with_ack(row.data.back(), table.word("ack"));
    }
    return row;
  }
  return std::nullopt;
}

void read_packets(Table& table, Recording& recording) {
  constexpr std::size_t rows_held = 4096;
  std::deque<PacketRow> rows;
  bool numbered = false;
  // Rows further apart than a byte at 10 kHz are more likely transfers of one byte each.
  double byte_time = 9 / 10e3;
  while (rows.size() < rows_held) {
    const auto row = next_packet_row(table);
    if (!row) break;
    numbered |= !row->id.empty() && row->id != "0";
    if (!rows.empty() && rows.back().may_lead_to(*row) && row->at() > rows.back().at()) {
      byte_time = std::min(byte_time, row->at() - rows.back().at());
    }
    rows.push_back(*row);
  }
  if (const auto& speed = recording.options().speed) byte_time = 9 / speed->hertz;
  std::optional<PacketRow> last;
  bool guessed = false;
  for (; !rows.empty(); rows.pop_front()) {
    const PacketRow row = rows.front();
    bool goes_on = last && last->may_lead_to(row);
    if (goes_on && !last->data.empty() && numbered) {
      goes_on = row.id == last->id;
    } else if (goes_on) {
      // Logic 2 numbers every packet 0. Between two transfers lies an address: one more byte.
      goes_on = !(row.at() - last->at() > 1.95 * byte_time);
      guessed |= !numbered;
    }
    if (!goes_on) recording.add_address(row.address);
    for (const Symbol& symbol : row.data) recording.add(symbol);
    last = row;
    if (auto more = next_packet_row(table)) rows.push_back(std::move(*more));
  }
  recording.close_transfer();
  if (guessed) {
    recording.warn(0, fmt::format("the packets are not numbered, so a pause of a byte's length at "
                                  "{:.3g}kHz is taken to end a transfer. Give --speed if that is "
                                  "not the bus's. Logic 2's data table export marks each S and P",
                                  9e-3 / byte_time));
  }
}

}  // namespace

bool is_saleae_header(std::string_view line) {
  const Header header(line);
  return header.of_frames() || header.of_packets() || header.of_results();
}

void read_saleae(Lines& lines, Recording& recording) {
  Table table(lines, recording);
  recording.source = table.header().of_packets() && !table.header().has("ack") ? "table of packets"
                                                                               : "Saleae export";
  if (table.header().of_frames()) return read_frames(table, recording);
  if (table.header().of_packets()) return read_packets(table, recording);
  read_results(table, recording);
}

}  // namespace bl55::capture
