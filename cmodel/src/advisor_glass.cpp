// The advisor's warnings about what the glass shows and receives.
#include <bit>
#include <cmath>

#include "bl55/internal/advisor.hpp"

namespace bl55 {
namespace {

/// The SEG pins with a pixel that is in both pictures.
Ram segs_in_both(const Glass& pixels, const Glass& visible) {
  Ram columns{};
  for (int com = 0; com < max_coms; ++com) {
    for (int seg = 0; seg < max_segs; ++seg)
      columns[seg] |= (pixels[com] & visible[com]) >> seg & 1;
  }
  return columns;
}

std::string of_device(const Board& board, int device) {
  return board.size() > 1 ? " of device " + std::to_string(device) : "";
}

bool lacks_clock(const Board& board, int device) {
  return board.chip(device).registers().external_clock != 0 && !board.external_clock();
}

}  // namespace

Preview Advisor::preview(const Chip& chip, int device) const {
  return preview_of(chip.part(), chip.state(), watches_[device].written);
}

void Advisor::check_state(const Board& board, int device) {
  const Chip& chip = board.chip(device);
  Watch& watch = watches_[device];
  histories_[device].switched_on |= chip.registers().display != 0;
  Glass unwritten = preview(chip, device).unwritten;
  Glass skipped{};
  if (chip.registers().mux == 3) skipped[2] = unwritten[2] & row_of(watch.skipped, 2);
  unwritten[2] &= ~skipped[2];
  const auto shows = [&](const Glass& pixels, const std::string& opening) {
    const Ram columns = segs_in_both(pixels, visible_[device]);
    return columns == Ram{}
               ? ""
               : opening + " RAM that was never written, in " + columns_in(columns) +
                     of_device(board, device) + "; a real chip starts with arbitrary RAM";
  };
  track(watch.lasting[0], board, Rule::RamPowerOn, shows(unwritten, "the display shows"));
  track(watch.lasting[1], board, Rule::PcfFill,
        shows(skipped, "at 1:3 a byte skips row 2 of its last column, so the display shows"));
  track(watch.lasting[2], board, Rule::BuClock,
        lacks_clock(board, device)
            ? "the external clock is selected, but the board has no external_clock: the "
              "scan freezes, which puts DC on a lit glass"
            : "");
}

void Advisor::track(Lasting& lasting, const Board& board, Rule rule, std::string text) const {
  if (text.empty()) {
    lasting = {};
  } else if (lasting.warning.text.empty()) {
    lasting = {board.now(), {rule, std::move(text), place_}};
  } else {
    lasting.warning.text = std::move(text);
  }
}

void Advisor::report_lasting(const Board& board, bool for_good) {
  for (int device = 0; device < std::ssize(watches_); ++device) {
    const Time frame = board.nominal_frame(device, board.chip(device).registers());
    for (Lasting& lasting : watches_[device].lasting) {
      if (!lasting.since || (!for_good && board.now() - *lasting.since < frame)) continue;
      warn(lasting.warning);
      lasting.since.reset();
    }
  }
}

void Advisor::check_drive(const Board& board) {
  drive_.follow(board);
  for (int device = 0; device < board.size(); ++device) {
    const DriveMonitor::Measured& measured = drive_[device];
    History& history = histories_[device];
    if (measured.cuts != history.cuts) history.latest_cut = place_;
    history.cuts = measured.cuts;
    ComSet missed = measured.never_selected & ~history.never_selected;
    const bool new_dc = measured.dc && !history.has_dc;
    history.never_selected |= missed;
    history.has_dc |= new_dc;
    // A frozen scan has a warning of its own.
    if ((missed == 0 && !new_dc) || lacks_clock(board, device)) continue;

    const bool pcf = board.chip(device).part().is_pcf();
    const bool cut = measured.cuts_in_a_row > 1;
    const auto report = [&](Rule rule, const std::string& effect) {
      std::string text = pcf ? "sleep or a reset cuts" : "the resets cut";
      text.append(" each frame short, so ").append(effect);
      warn({rule, cut ? text : effect, cut ? history.latest_cut : place_});
    };
    for (int com = 0; com < max_coms; ++com) {
      if (visible_[device][com] == 0) missed &= ~(1 << com);
    }
    if (missed != 0) {
      report(pcf ? Rule::PcfFrame : Rule::BuFrame,
             coms_in(missed) + of_device(board, device) +
                 (std::has_single_bit(missed) ? " is" : " are") + " never selected");
    }
    if (!new_dc) continue;
    report(Rule::DriveInversion, "the glass gets DC, which damages it: " +
                                     std::to_string(std::lround(100 * measured.dc->fraction)) +
                                     "% of the drive voltage on com" +
                                     std::to_string(measured.dc->com) + "/seg" +
                                     std::to_string(measured.dc->seg) + of_device(board, device));
  }
}

void Advisor::check_switched_on(const Board& board) {
  for (int device = 0; device < board.size(); ++device) {
    const History& history = histories_[device];
    if (!history.first_data || history.switched_on) continue;
    warn({board.chip(device).part().is_pcf() ? Rule::PcfOff : Rule::BuPriority,
          "data was written, but the display" + of_device(board, device) + " was never switched on",
          *history.first_data});
  }
}

}  // namespace bl55
