#include "debug/diagnosis/rerun.hpp"

#include <algorithm>

#include "debug/diagnosis/replay.hpp"

namespace bl55 {
namespace {

/// What was compared on one device once the traffic was over.
struct ComparisonLog : Monitor {
  void on_token(const Board& /*board*/, const Token& /*token*/, Reply /*reply*/) override {
    kinds = {};
    pixels = false;
  }
  void on_compared(const Compared& compared) override {
    if (compared.device != device) return;
    kinds.insert(compared.kind);
    pixels |= compared.pixels != Glass{} || compared.kind == Compared::Kind::HalfSlot;
  }

  int device = 0;
  EnumSet<Compared::Kind> kinds{};
  bool pixels = false;
};

bool shows_something(const State& state) {
  const Registers& registers = state.registers;
  return registers.display != 0 && registers.asleep == 0 && registers.all_off == 0;
}

}  // namespace

Rerun::Result Rerun::run(Vector altered, Keep keep) {
  using enum Compared::Kind;
  const Transcript now = transcribe(altered, finding_.device);
  if (now.wraps != original_.wraps) return Result::SaysNothing;
  if (keep == Keep::AllRam &&
      (now.end.ram != original_.end.ram || now.known_ram != original_.known_ram)) {
    return Result::SaysNothing;
  }
  if (keep == Keep::Pixel && finding_.signal == Finding::Signal::Pixel) {
    const int column = finding_.index;
    const unsigned changed =
        ~now.known_ram[column] | (now.end.ram[column] ^ original_.end.ram[column]);
    const Registers& registers = original_.end.registers;
    const int mux = active_coms(original_.items.back().chip.part(), registers);
    const int row = first_row(mux, registers.output_bank) + slot_of_com(finding_.row, mux);
    if ((changed >> row & 1) != 0) return Result::SaysNothing;
  }
  if (!concerns_glass(finding_) && finding_.signal != Finding::Signal::Sync) {
    const bool same_reply = std::ranges::equal(original_.last_reply, now.last_reply,
                                               [](char a, char b) { return a == b || a == 'x'; });
    return same_reply ? judge(std::move(altered), {}, false) : Result::SaysNothing;
  }
  const bool showing = shows_something(original_.end);
  if ((showing && !shows_something(now.end)) ||
      now.end.registers.display < original_.end.registers.display) {
    return Result::SaysNothing;
  }
  EnumSet<Compared::Kind> needed{Driven};
  if (!showing) needed.insert(Dark);
  if (finding_.signal == Finding::Signal::BlinkPeriod) {
    needed = {BlinkPeriod};
    // A blink that never comes is found out sooner than a right period can be measured.
    altered.steps.insert(altered.steps.end(), 2, Step(altered.steps.back()));
  }
  if (finding_.signal == Finding::Signal::Sync) needed = {SyncPulses};
  return judge(std::move(altered), needed, showing && finding_.signal == Finding::Signal::Pixel);
}

Rerun::Result Rerun::show_ram(Vector altered) {
  return judge(std::move(altered), {Compared::Kind::Driven}, true);
}

bool Rerun::fails_on_idle_bus(Vector board) const {
  // With fast pacing, a finding's time is known only to the next change of the model's pins.
  constexpr Time tolerance = std::chrono::milliseconds(15);
  board.steps = {{WaitStep{finding_.time + tolerance}}};
  const std::optional<Finding> now = run_vector(board, setup_).finding;
  return now && signal_name(*now) == signal_name(finding_) &&
         abs(now->time - finding_.time) < tolerance;
}

bool Rerun::fails_any_read(Vector board) const {
  using enum Token::Kind;
  const Device& device = board.devices[finding_.device];
  const Token start{Start};
  const Token address{Write, device.write_address()};
  board.steps = {{BusStep{{start,
                           address,
                           {Write, 0x00},
                           {Write, 0x55},
                           start,
                           address,
                           {Write, 0x00},
                           start,
                           {Write, device.read_address()},
                           {ReadLast}}}}};
  return run_vector(board, setup_).finding.has_value();
}

Rerun::Result Rerun::judge(Vector altered, EnumSet<Compared::Kind> needed, bool needs_pixels) {
  if (clocks_left_ <= 0) return Result::SaysNothing;
  if (!needed.empty()) {
    // A shrunk wait is only just long enough, and the change may have moved the failure past it.
    altered.steps.push_back({FramesStep{2}});
    needed.insert(Compared::Kind::HalfSlot);
  }
  ComparisonLog log;
  log.device = finding_.device;
  const std::array<Monitor*, 1> monitors{&log};
  const Outcome outcome = run_vector(altered, setup_, monitors);
  clocks_left_ -= outcome.totals.clocks;
  if (outcome.status == Outcome::Status::Failed) return Result::Fails;
  const bool compared =
      (needed.empty() || !(log.kinds & needed).empty()) && (log.pixels || !needs_pixels);
  return outcome.status == Outcome::Status::Passed && compared ? Result::Passes
                                                               : Result::SaysNothing;
}

}  // namespace bl55
