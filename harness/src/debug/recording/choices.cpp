#include "debug/recording/choices.hpp"

#include <fmt/format.h>

#include <complex>
#include <numbers>

#include "judge/glass/phases.hpp"

namespace bl55::recording {

void Choices::note(Rule rule, bool confirmed, std::string text) {
  if (!notes_.contains(rule) || (notes_[rule].confirmed && !confirmed))
    notes_[rule] = {confirmed, std::move(text)};
}

void Choices::on_restart(bool is_powered_up) {
  is_powered_up_ = is_powered_up;
  relied_on_ = {};
  ever_known_ = {};
  awaits_ack_ = false;
}

void Choices::on_edge(Time time, const Judge& judge) {
  const Board& board = judge.board();
  const Chip& chip = board.chip(0);
  const BusEvent& event = board.event(0);
  if (awaits_ack_ && board.master().scl) {
    awaits_ack_ = false;
    note(Rule::BusUndefined, !board.master().sda,
         board.master().sda ? "an undefined command gets no ACK"
                            : "an undefined command gets an ACK");
  }
  if (event.kind == BusEvent::Kind::None) return;
  if (event.kind == BusEvent::Kind::Command)
    awaits_ack_ = decode(chip.part(), {event.byte}).kind == CommandKind::Undefined;
  const auto cause = judge.knowledge().cause(0);
  if (cause && grade_of(*cause, chip.part()) == Grade::Choice) relied_on_.insert(*cause);
  if (chip.registers().asleep != 0) relied_on_.insert(Rule::PcfSleepDetail);
  if (event.kind != BusEvent::Kind::Command && event.kind != BusEvent::Kind::Data) return;
  for (int column = 0; column < max_segs; ++column)
    ever_known_[column] |= judge.knowledge()[0].ram()[column];
  last_write_ = time;
  is_news_ = true;
}

// The judge's frames may come before the pixels that it does not know have followed a write.
bool Choices::wants(Time start, const Judge& judge) const {
  return is_news_ && start >= last_write_ + 3 * judge.expected(0).frame();
}

void Choices::on_frames(const Scene& scene, const Judge& judge, bool rails_known) {
  const Chip& chip = judge.board().chip(0);
  is_news_ = false;
  if (scene.pins.empty()) return;
  if (scene.picture.kind == Picture::Kind::Dark) {
    if (rails_known && chip.registers().all_off == 0) look_at_rest(scene, chip);
    return;
  }
  if (scene.picture.mux > 1 && !scene.picture.frame_inversion) look_at_order(scene);
  if (is_powered_up_ && scene.picture.blink == Picture::Blink::None && chip.registers().all_on == 0)
    look_at_unknown_pixels(scene, chip);
}

void Choices::look_at_order(const Scene& scene) {
  // For each COM pin, the middle of its time on each rail, as an angle in the frame.
  const int mux = scene.picture.mux;
  std::optional<double> origin;
  bool in_order = true;
  bool low_first = true;
  int coms = 0;
  for (int com = 0; com < mux; ++com) {
    if (!scene.has(com)) continue;
    std::array<std::complex<double>, 2> rails{};
    scene.for_each_step([&](const Voltages& voltages, Time start, double share) {
      const float level =
          fraction_of(voltages.pins[com]) / static_cast<float>(scene.picture.upper_rail);
      const double middle =
          to_seconds(start - scene.start) / to_seconds(scene.end - scene.start) + share / 2;
      if (is_near_rail(level))
        rails[level > 0.5F ? 1 : 0] += std::polar(share, 2 * std::numbers::pi * middle);
    });
    // Two frames cancel.
    if (std::abs(rails[0]) < 0.25 / mux) return;
    low_first &= std::arg(rails[1] * std::conj(rails[0])) > 0;
    const double place =
        std::arg(rails[0] + rails[1]) / (2 * std::numbers::pi) - static_cast<double>(com) / mux;
    in_order &= std::abs(std::remainder(place - origin.value_or(place), 1.0)) < 0.25 / mux;
    origin = origin.value_or(place);
    ++coms;
  }
  const std::string order = coms < 2   ? ""
                            : in_order ? "the recorded COM pins take turns in order, and "
                                       : "the COM pins take turns in another order, and ";
  note(Rule::DriveOrder, in_order && low_first,
       order + (low_first ? "a selected COM pin goes low first"
                          : "a selected COM pin goes high first"));
}

void Choices::look_at_rest(const Scene& scene, const Chip& chip) {
  const bool is_pcf = chip.part().is_pcf();
  bool rests = true;
  for (int pin = 0; pin < Voltages::count; ++pin) {
    if (scene.has(pin)) rests &= std::abs(scene.mean(pin) - (is_pcf ? 1 : 0)) < 0.05;
  }
  note(is_pcf ? Rule::PcfOff : Rule::BuStartStop, rests,
       fmt::format("with the display off, the pins {} on the {} rail",
                   rests ? "rest" : "do not rest", is_pcf ? "upper" : "lower"));
}

// What the B and R rules leave unknown, the model still decides, by the C rules.
void Choices::look_at_unknown_pixels(const Scene& scene, const Chip& chip) {
  const Pattern recorded = scene.recorded();
  const int mux = scene.picture.mux;
  if (mux <= 2 && scene.picture.shown.known_pixels() == 0) return;
  Columns fresh = 0;
  Columns fresh_wrong = 0;
  Columns other = 0;
  Columns other_wrong = 0;
  for (int com = 0; com < mux; ++com) {
    const int row = first_row(mux, chip.registers().output_bank) + com;
    const Columns unknown = recorded.known[com] & ~scene.picture.shown.known[com];
    const Columns lit = row_of(chip.state().ram, row);
    const Columns touched = row_of(ever_known_, row) | lit;
    fresh |= unknown & ~touched;
    fresh_wrong |= unknown & ~touched & recorded.lit[com];
    other |= unknown & touched;
    other_wrong |= unknown & touched & (recorded.lit[com] ^ lit);
  }
  if (fresh != 0 && relied_on_.empty()) {
    note(Rule::RamPowerOn, fresh_wrong == 0,
         fresh_wrong == 0 ? "RAM that was never written shows as dark"
                          : "RAM that was never written lights pixels");
  }
  const std::string blame = relied_on_.size() > 1 ? "; another C rule may be the cause" : "";
  for (const Rule rule : other != 0 ? relied_on_ : RuleSet{}) {
    note(rule, other_wrong == 0,
         other_wrong == 0
             ? "after traffic that relies on it, the pixels are the model's"
             : "after traffic that relies on it, the pixels are not the model's" + blame);
  }
  if (other == 0 && fresh == 0) relied_on_ = {};
}

}  // namespace bl55::recording
