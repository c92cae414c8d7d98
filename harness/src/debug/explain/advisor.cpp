#include "debug/explain/advisor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/support/units.hpp"

namespace bl55 {
namespace {

using Kind = DecodedLine::Kind;

/// A speed measured from samples is a little off.
constexpr double speed_tolerance = 1.05;
constexpr Millivolts highest_vlcd{5500};

std::string segs_in(const Glass& pixels) {
  Ram columns{};
  for (const Columns row : pixels) {
    for (int seg = 0; seg < max_segs; ++seg) columns[seg] |= row >> seg & 1;
  }
  return columns_in(columns);
}

}  // namespace

Advisor::Advisor(const Vector& vector, std::optional<Millivolts> vlcd,
                 std::function<void(const Warning&)> sink)
    : vlcd_(vlcd), sink_(std::move(sink)), speed_(vector.bus.speed.value_or(default_bus_speed)) {}

void Advisor::take(const DecodedLine& line) {
  lines_.push_back(line);
  for (const DecodedLine::Write& write : line.writes) {
    for (int column = 0; column < max_segs; ++column) {
      watches_[write.device].written[column] |= write.ram[column];
    }
  }
}

Preview Advisor::preview(const Chip& chip, int device) const {
  return preview_of(chip.part(), chip.state(), watches_[device].written);
}

void Advisor::on_step(const Board& board, const Step& step) {
  report_lasting(board, false);
  position_ = step.position;
  if (const auto* timing = std::get_if<TimingStep>(&step.action)) {
    speed_ = timing->speed.value_or(speed_);
  }
}

void Advisor::on_power_on(const Board& board) {
  knowledge_.on_power_on(board);
  watches_.assign(board.size(), Watch());
}

void Advisor::on_edge(const Board& board) {
  knowledge_.on_edge(board);
  for (int device = 0; device < board.size(); ++device) {
    const auto rule = knowledge_.cause(device);
    if (!rule) continue;
    // The summary of a B or R rule is of its main clause, not of the part that we chose.
    const bool chosen = grade_of(*rule) == Grade::Choice;
    warn(*rule, fmt::format("no datasheet says what this does, so a real chip may differ{}{}",
                            chosen ? "; in the model " : " from the model",
                            chosen ? summary_of(*rule) : ""));
  }
  for (const DecodedLine& line : std::exchange(lines_, {})) {
    if (line.kind == Kind::Start) report_lasting(board, false);
    if (line.kind == Kind::Address) check_address(board, line);
    const auto stores = [](const DecodedLine::Write& write) { return write.ram != Ram{}; };
    if (line.kind == Kind::Data && std::ranges::none_of(line.writes, stores)) {
      const bool unselected = line.acknowledged != true;
      warn(unselected ? Rule::PcfDataAck : Rule::PcfAdvance,
           unselected ? "no chip takes this data: none has the subaddress that the counter holds"
                      : "no chip takes this data: its columns have no SEG pin");
    }
    for (const DecodedLine::Write& write : line.writes) {
      const Chip& chip = board.chip(write.device);
      Watch& watch = watches_[write.device];
      if (line.kind != Kind::Stop) check_speed(chip, watch);
      watch.low_power = chip.registers().low_power != 0;
      if (write.registers.contains(Register::Evr)) check_contrast(chip.registers().evr);
      check_state(board, write.device);
    }
  }
}

void Advisor::on_end(const Board& board) {
  report_lasting(board, true);
  if (addressed_) return;
  // With the chip addressed too, those bytes are more likely another device's address.
  const Device& first = board.chip(0).device();
  sink_(misaddressed_.value_or(
      Warning{Rule::BusForeign, fmt::format("no transfer is for the {}'s address, {:02X}",
                                            first.part->name, first.address())}));
}

void Advisor::check_address(const Board& board, const DecodedLine& line) {
  addressed_ |= line.acknowledged == true;
  if (line.rules.contains(Rule::PcfWriteOnly) && line.acknowledged != true) {
    warn(Rule::PcfWriteOnly, "this part cannot be read");
  }
  for (int index = 0; index < board.size() && !misaddressed_; ++index) {
    const Device& device = board.chip(index).device();
    const bool shifted_twice = line.byte >> 1 == device.write_address();
    if (!shifted_twice && line.byte != device.address()) continue;
    const std::string text =
        shifted_twice
            ? fmt::format("the 8-bit address {:02X} seems to be used as a 7-bit one; use {:02X}",
                          device.write_address(), device.address())
            : fmt::format("the 7-bit address {:02X} seems to be used as an 8-bit one; use {:02X}",
                          device.address(), device.write_address());
    misaddressed_ = {Rule::BusForeign, text, position_};
  }
}

void Advisor::check_speed(const Chip& chip, const Watch& watch) {
  const Frequency most{watch.low_power ? 21e3 : chip.part().is_pcf() ? 100e3 : 400e3};
  if (speed_.hertz <= most.hertz * speed_tolerance) return;
  warn(Rule::BusSpeed, fmt::format("the bus is too fast: {} takes {}{}", chip.part().name,
                                   to_text(most), watch.low_power ? " in power-saving mode" : ""));
}

// V0 = VLCD x 30 / (30 + evr), compared without dividing.
void Advisor::check_contrast(int evr) {
  const int vlcd = vlcd_.value_or(highest_vlcd).count;
  const bool too_low = vlcd * 30 < 2500 * (30 + evr);
  const bool too_close = vlcd * evr <= 600 * (30 + evr);
  if (evr == 0 || (!too_low && !too_close)) return;
  const char* need = too_low ? "at least 2.5 V" : "more than 0.6 V under VLCD";
  if (!vlcd_) {
    return warn(Rule::BuEvr,
                fmt::format("evr={} is prohibited at any VLCD: V0 must be {}", evr, need));
  }
  warn(Rule::BuEvr,
       fmt::format("evr={} is prohibited at VLCD {:g} V: V0 is {:.3f} V, but must be {}", evr,
                   vlcd / 1000.0, vlcd * 0.03 / (30 + evr), need));
}

void Advisor::check_state(const Board& board, int device) {
  const Chip& chip = board.chip(device);
  Watch& watch = watches_[device];
  const std::string whose = board.size() > 1 ? fmt::format(" of device {}", device) : "";
  const Glass unwritten = preview(chip, device).unwritten;
  track(watch.shows_unwritten, board, Rule::RamPowerOn,
        unwritten == Glass{}
            ? ""
            : fmt::format("the display shows RAM that was never written, in {}{}; a real chip "
                          "starts with arbitrary RAM",
                          segs_in(unwritten), whose));
  const bool lacks_clock = chip.registers().external_clock != 0 && !board.external_clock();
  track(watch.lacks_clock, board, Rule::BuClock,
        lacks_clock ? "the external clock is selected, but the vector has no external_clock: the "
                      "scan freezes, which puts DC on a lit glass"
                    : "");
}

void Advisor::track(Lasting& lasting, const Board& board, Rule rule, std::string text) const {
  if (text.empty()) {
    lasting = {};
  } else if (lasting.warning.text.empty()) {
    lasting = {board.now(), {rule, std::move(text), position_}};
  } else {
    lasting.warning.text = std::move(text);
  }
}

void Advisor::report_lasting(const Board& board, bool for_good) {
  for (int device = 0; device < static_cast<int>(watches_.size()); ++device) {
    const Time frame = board.nominal_frame(device, board.chip(device).registers());
    for (Lasting* lasting : {&watches_[device].shows_unwritten, &watches_[device].lacks_clock}) {
      if (!lasting->since || (!for_good && board.now() - *lasting->since < frame)) continue;
      sink_(lasting->warning);
      lasting->since.reset();
    }
  }
}

}  // namespace bl55
