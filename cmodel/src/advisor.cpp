#include "bl55/internal/advisor.hpp"

#include <algorithm>
#include <cstdio>

#include "bl55/model/memory_access.hpp"

namespace bl55 {
namespace {

using Event = BusEvent::Kind;

/// A speed measured from samples is a little off.
constexpr double speed_tolerance = 1.05;
constexpr Millivolts highest_vlcd{5500};

std::vector<Glass> visible_pixels(std::span<const Device> devices,
                                  const std::optional<GlassLayout>& glass) {
  std::vector<Glass> visible(devices.size());
  for (size_t device = 0; device < devices.size(); ++device) {
    const Part& part = *devices[device].part;
    for (int com = 0; com < part.coms; ++com) {
      visible[device][com] = all_columns(part) & (glass ? glass->visible[device][com] : ~Columns{});
    }
  }
  return visible;
}

}  // namespace

std::string to_text(const Warning& warning) {
  std::string text = warning.text + " [" + std::string(name_of(warning.rule)) + "]";
  return warning.count > 1 ? text + " (" + std::to_string(warning.count) + " times)" : text;
}

Advisor::Advisor(std::span<const Device> devices, const AdvisorOptions& options)
    : vlcd_(options.vlcd),
      visible_(visible_pixels(devices, options.glass)),
      drive_(visible_),
      histories_(devices.size()) {}

void Advisor::warn(Warning warning) {
  const auto known = std::ranges::find_if(warnings_, [&](const Warning& other) {
    return other.rule == warning.rule && other.text == warning.text;
  });
  if (known == warnings_.end()) return warnings_.push_back(std::move(warning));
  ++known->count;
}

void Advisor::on_step(const Board& board, Warning::Place place) {
  report_lasting(board, false);
  check_drive(board);
  place_ = place;
}

void Advisor::on_power_on(const Board& board) {
  report_lasting(board, false);
  check_drive(board);
  watches_.clear();
  for (int device = 0; device < board.size(); ++device) {
    watches_.push_back({Knowledge(board.chip(device).device()), board.chip(device).state()});
  }
  scl_ = true;
  open_transfer_ = false;
}

void Advisor::on_edge(const Board& board, Time time) {
  if (board.master().scl && !scl_) {
    std::shift_left(rises_.begin(), rises_.end(), 1);
    rises_.back() = time;
  }
  scl_ = board.master().scl;
  bool any_event = false;
  for (int device = 0; device < board.size(); ++device) {
    any_event |= board.event(device).kind != Event::None;
    const auto rule = watches_[device].knowledge.observe(board.chip(device), board.event(device));
    if (!rule) continue;
    // The summary of a B or R rule is of its main clause, not of the part that we chose.
    warn(*rule,
         "no datasheet says what this does, so a real chip may differ" +
             (grade_of(*rule) == Grade::Choice ? "; in the model " + std::string(summary_of(*rule))
                                               : " from the model"));
  }
  if (!any_event) return;
  check_drive(board);
  check_transfer(board);

  std::optional<int> listener;
  bool stored = false;
  bool acknowledged = false;
  for (int device = 0; device < board.size(); ++device) {
    const BusEvent& event = board.event(device);
    const Chip& chip = board.chip(device);
    Watch& watch = watches_[device];
    if (event.kind == Event::Command) {
      const RegisterSet sets = decode(chip.part(), {event.byte}).sets;
      if (sets.contains(Register::Evr)) check_contrast(chip.registers().evr);
      if (sets.contains(Register::Subaddress)) watch.wrap = Wrap::None;
    }
    if (event.kind == Event::Nibble || event.kind == Event::Data) {
      stored |= note_data(chip, event, device);
      acknowledged |= event.acknowledged;
      listener = device;
    }
    if (EnumSet{Event::Command, Event::Data, Event::Read}.contains(event.kind))
      check_speed(chip, watch);
    if (EnumSet{Event::Command, Event::Nibble, Event::Data, Event::Stop}.contains(event.kind))
      check_state(board, device);
    watch.before = chip.state();
  }
  if (listener && !stored) warn_of_lost_data(board, *listener, acknowledged);
}

void Advisor::on_end(const Board& board) {
  report_lasting(board, true);
  drive_.follow(board);
  drive_.close_window();
  check_drive(board);
  check_switched_on(board);
  if (!first_transfer_) {
    // With the chip addressed too, those bytes are more likely another device's address.
    const Device& first = board.chip(0).device();
    warn(misaddressed_.value_or(
        Warning{Rule::BusForeign, "no transfer is for the " + std::string(first.part->name) +
                                      "'s address, " + hex_byte(first.address())}));
  } else if (!stopped_a_transfer_) {
    warn({Rule::BusFrame, "no transfer ends with a STOP, which is SDA rising while SCL is high",
          *first_transfer_});
  }
}

void Advisor::check_transfer(const Board& board) {
  const BusEvent& event = board.event(0);
  if (event.kind == Event::Address) check_address(board, event.byte);
  if (event.kind == Event::Stop) stopped_a_transfer_ |= open_transfer_;
  if (event.kind != Event::Start) return;
  report_lasting(board, false);
  for (Watch& watch : watches_) watch.wrapped_earlier = true;
}

void Advisor::check_address(const Board& board, std::uint8_t byte) {
  bool acknowledged = false;
  bool is_read_address = false;
  for (int index = 0; index < board.size(); ++index) {
    const Device& device = board.chip(index).device();
    acknowledged |= board.event(index).acknowledged;
    is_read_address |= byte == device.read_address();
    const bool shifted_twice = byte >> 1 == device.write_address();
    if (misaddressed_ || (!shifted_twice && byte != device.address())) continue;
    const std::string seven = hex_byte(device.address());
    const std::string eight = hex_byte(device.write_address());
    std::string text = shifted_twice ? "the 8-bit address " + eight : "the 7-bit address " + seven;
    text += shifted_twice ? " seems to be used as a 7-bit one; use " + seven
                          : " seems to be used as an 8-bit one; use " + eight;
    misaddressed_ = {Rule::BusForeign, text, place_};
  }
  if (is_read_address && !acknowledged) warn(Rule::PcfWriteOnly, "this part cannot be read");
  if (acknowledged && !first_transfer_) first_transfer_ = place_;
  open_transfer_ |= acknowledged;
}

void Advisor::check_speed(const Chip& chip, const Watch& watch) {
  const bool low_power = watch.before.registers.low_power != 0;
  const int most_khz = low_power ? 21 : chip.part().is_pcf() ? 100 : 400;
  const double period = to_seconds(rises_.back() - rises_.front()) / 7;
  if (period * most_khz * 1e3 * speed_tolerance >= 1) return;
  warn(Rule::BusSpeed, "the bus is too fast: " + std::string(chip.part().name) + " takes " +
                           std::to_string(most_khz) +
                           (low_power ? "kHz in power-saving mode" : "kHz"));
}

// V0 = VLCD x 30 / (30 + evr), compared without dividing.
void Advisor::check_contrast(int evr) {
  const int vlcd = vlcd_.value_or(highest_vlcd).count;
  const bool too_low = vlcd * 30 < 2500 * (30 + evr);
  const bool too_close = vlcd * evr <= 600 * (30 + evr);
  if (evr == 0 || (!too_low && !too_close)) return;
  std::array<char, 64> at{"any VLCD: V0"};
  if (vlcd_)
    std::snprintf(at.data(), at.size(), "VLCD %g V: V0 is %.3f V, but", vlcd / 1000.0,
                  vlcd * 0.03 / (30 + evr));
  warn(Rule::BuEvr, "evr=" + std::to_string(evr) + " is prohibited at " + at.data() + " must be " +
                        (too_low ? "at least 2.5 V" : "more than 0.6 V under VLCD"));
}

bool Advisor::note_data(const Chip& chip, const BusEvent& event, int device) {
  Watch& watch = watches_[device];
  const bool by_nibbles = chip.part().commands == CommandSet::Bl55072a;
  const std::uint8_t bits = by_nibbles && event.kind == Event::Data ? event.byte << 4 : event.byte;
  State state = watch.before;
  const Ram stored = store_data(chip.device(), state, bits, by_nibbles ? 4 : 8).bits;
  if (state.registers.subaddress != watch.before.registers.subaddress) {
    watch.wrap = state.registers.pointer == 0 ? Wrap::AtLastColumn : Wrap::PastLastColumn;
    watch.wrapped_earlier = false;
  } else if (watch.wrap != Wrap::None && !watch.wrapped_earlier) {
    watch.wrap = Wrap::PastLastColumn;
  }
  if (stored == Ram{}) return false;
  for (int column = 0; column < max_segs; ++column) watch.written[column] |= stored[column];
  if (!histories_[device].first_data) histories_[device].first_data = place_;
  check_third_column(chip, watch, stored);
  return true;
}

// pcf.fill: at 1:3 a byte takes three rows of two columns, and two rows of a third.
void Advisor::check_third_column(const Chip& chip, Watch& watch, const Ram& stored) {
  const int first = watch.before.registers.pointer;
  const bool at_mux_3 = chip.registers().mux == 3;
  if (at_mux_3 && first + 1 < max_segs && (watch.last_columns & column_bit(first)) != 0 &&
      (watch.first_columns & column_bit(first + 1)) != 0 &&
      (watch.before.ram[first + 1] & ~chip.state().ram[first + 1]) != 0) {
    warn(Rule::PcfFill,
         "at 1:3 a byte skips row 2 of its last column; this one starts in such a column, " +
             std::to_string(first) + ", and so erases what the next byte wrote");
  }
  for (int column = 0; column < max_segs; ++column) {
    if (stored[column] == 0) continue;
    watch.first_columns &= ~column_bit(column);
    watch.last_columns &= ~column_bit(column);
    if (!at_mux_3) continue;
    if (column == first) watch.first_columns |= column_bit(column);
    if (stored[column] != 0b011) continue;
    watch.last_columns |= column_bit(column);
    watch.skipped[column] = 0b100;
  }
}

void Advisor::warn_of_lost_data(const Board& board, int device, bool acknowledged) {
  if (acknowledged)
    return warn(Rule::PcfAdvance, "no chip takes this data: its columns have no SEG pin");
  const Watch& watch = watches_[device];
  std::string cause = "none has the subaddress that the counter holds";
  if (watch.wrap != Wrap::None && !watch.wrapped_earlier) {
    cause = "the write runs past the last column, which moves the subaddress counter on";
  } else if (watch.wrap != Wrap::None) {
    cause = watch.wrap == Wrap::AtLastColumn ? "an earlier write ended on"
                                             : "an earlier write ran past";
    cause += " the last column and moved the subaddress counter on, so send a device select";
    if (board.size() == 1)
      cause += " (" + hex_byte(0xE0U | board.chip(0).device().subaddress) + ") first";
  }
  warn(Rule::PcfDataAck, "no chip takes this data: " + cause);
}

}  // namespace bl55
