#include "debug/recording/witness.hpp"

namespace bl55::recording {
namespace {

bool is_about_bus(const Finding& finding) {
  return finding.signal == Finding::Signal::Sda || finding.signal == Finding::Signal::Scl;
}

}  // namespace

bool is_about_pixel(const Finding& finding) {
  using enum Finding::Signal;
  return finding.signal == Pixel || finding.signal == Rms || finding.signal == Dc ||
         finding.signal == BlinkPeriod;
}

void Witness::on_restart(const Judge& judge, const Survey& survey, bool is_powered_up) {
  judge_ = &judge;
  rails_known_ = !survey.quality || survey.quality->rails_seen;
  decoder_.on_power_on(judge.board());
  choices_.on_restart(is_powered_up);
  recent_ = {};
  writers_ = {};
  last_command_ = last_byte_ = std::nullopt;
}

void Witness::on_sample(const Sample& sample) {
  recent_.add(sample, 3 * judge_->expected(0).frames().longest);
}

void Witness::on_edge(Time time, const Board& board) {
  now_ = time;
  decoder_.on_edge(board);
  choices_.on_edge(time, *judge_);
}

void Witness::on_line(const DecodedLine& line) {
  using enum Register;
  if (line.kind == DecodedLine::Kind::Start || line.kind == DecodedLine::Kind::Stop) return;
  last_byte_ = {now_, line.byte, line.meaning};
  for (const DecodedLine::Write& write : line.writes) {
    if (!(write.registers - RegisterSet{Pointer, Subaddress, PointerMsb, InputBank}).empty())
      last_command_ = last_byte_;
    for (int column = 0; column < max_segs; ++column) {
      for (unsigned rows = write.ram[column]; rows != 0; rows &= rows - 1)
        writers_[column][std::countr_zero(rows)] = last_byte_;
    }
  }
}

void Witness::on_finding(const Finding& finding) {
  if (std::ranges::any_of(
          failures_, [&](const Failure& failure) { return failure.finding.rule == finding.rule; }))
    return;
  const Expected& expected = judge_->expected(0);
  const Picture& picture = expected.picture();
  Failure failure{
      .finding = finding,
      .command = is_about_bus(finding) ? last_byte_ : last_command_,
      .scene = recent_.scene(finding.time - 2 * expected.frame(), finding.time, picture)};
  if (is_about_pixel(finding) && picture.kind == Picture::Kind::Driven) {
    const int row = first_row(picture.mux, judge_->board().chip(0).registers().output_bank) +
                    slot_of_com(finding.row, picture.mux);
    failure.data = writers_[finding.index][row];
  }
  failures_.push_back(std::move(failure));
}

void Witness::on_compared(const Compared& compared) {
  const Expected& expected = judge_->expected(0);
  const bool is_driven = compared.kind == Compared::Kind::Driven;
  if (!is_driven && compared.kind != Compared::Kind::Dark) return;
  const bool is_wanted = choices_.wants(compared.since, *judge_);
  if (!is_driven && !is_wanted) return;
  Scene scene = recent_.scene(compared.since,
                              is_driven ? recent_.phase_start() : compared.since + expected.frame(),
                              expected.picture());
  if (is_wanted) choices_.on_frames(scene, *judge_, rails_known_);
  if (is_driven && !scene.pins.empty()) passed_ = std::move(scene);
}

const Scene& Witness::scene() const {
  const auto on_glass = std::ranges::find_if_not(failures_, is_about_bus, &Failure::finding);
  return on_glass != failures_.end() ? on_glass->scene : passed_;
}

}  // namespace bl55::recording
