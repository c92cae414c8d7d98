#include "run/portable/checker.hpp"

#include "run/portable/promises.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;

constexpr Time longest_stretch = 250ms;
// Two power-saving frames on the slowest oscillator.
constexpr Time oscillator_recovery = 46ms;
// bus.commit leaves a chip "a few ticks": eight of the slowest.
constexpr Time probe_delay = 400us;

RuleSet waivers_of(const Setup& setup) {
  RuleSet waived;
  if (setup.clone) {
    for (const auto& [rule, reason] : setup.clone->traits().waivers) waived.insert(rule);
  }
  return waived;
}

// Back-to-back ticks run ahead of the pins by up to the latency. That is harmless only while it is
// less than a half-slot, and with one clock and nobody else on SYNC.
bool can_burst(const Rig& rig, const Vector& vector) {
  const Part& part = *rig[0].traits->part;
  const Ticks shortest = frame_ticks(part, {.low_power = 1}) / (Ticks{2} * part.coms);
  return rig.size() == 1 && rig.latency() + 2 < shortest &&
         !(part.has_clock_select() && vector.external_clock);
}

bool may_change_pixels(const BusEvent& event) {
  using enum BusEvent::Kind;
  return event.kind == Command || event.kind == Nibble || event.kind == Data ||
         (event.cut_phase == Phase::Data && event.cut_bits > 0);
}

bool has_unknown_pixels(const Picture& picture, const Part& part) {
  for (int com = 0; com < picture.mux; ++com) {
    if (picture.shown.known[com] != all_columns(part)) return true;
    if (picture.blink == Picture::Blink::Swaps && picture.other.known[com] != all_columns(part)) {
      return true;
    }
  }
  return false;
}

}  // namespace

PortableChecker::Track::Track(PortableChecker& owner, int index, const Calibration& measured,
                              bool judges_sync)
    : checker(owner),
      device(index),
      calibration(measured),
      watcher(*owner.rig_[index].traits, *this, owner.pacing_, owner.waived_, judges_sync) {}

void PortableChecker::Track::reject(Finding finding) {
  if (finding.signal == Finding::Signal::FrameRate && !checker.rig_[device].traits->has_tick) {
    if (!finding.detail.empty()) finding.detail += "; ";
    finding.detail += "the clone has no tick_i, so it must divide `clock` itself";
  }
  checker.fail(device, std::move(finding));
}

void PortableChecker::Track::accept(Compared::Kind kind, const Glass& pixels) {
  checker.tell({.kind = kind, .device = device, .pixels = pixels});
  if (kind != Compared::Kind::Driven && kind != Compared::Kind::Dark) return;
  const Part& part = *checker.rig_[device].traits->part;
  int known = 0;
  for (const Columns row : pixels) known += std::popcount(row);
  checker.totals_.frames += 2;
  checker.totals_.pixels += known;
  checker.totals_.unknown_pixels += part.coms * part.segs - known;
}

PortableChecker::PortableChecker(Rig& rig, const Vector& vector, const Setup& setup, Pacing pacing,
                                 std::span<Monitor* const> monitors, Totals& totals)
    : Checker(rig, Comparison::Portable, monitors, totals),
      setup_(setup),
      waived_(waivers_of(setup)),
      pacing_(pacing),
      bursts_(pacing == Pacing::Fast && can_burst(rig, vector)),
      knowledge_(waived_),
      metronome_(rig, *this, pacing) {}

void PortableChecker::on_power_on(const Board& board) {
  // With real pacing, the vector's own first millisecond does this.
  power_on(board, pacing_ == Pacing::Fast ? promised_recovery(board) : Time{});
  metronome_.restart(board.now());
  tracks_.clear();
  for (int device = 0; device < rig_.size(); ++device) {
    const Rig::Unit& unit = rig_[device];
    const bool measured = !setup_.clone || unit.clone == setup_.clone;
    const bool judges_sync =
        rig_.size() == 1 && unit.traits->pulls_sync && !waived_.contains(Rule::PcfSync);
    tracks_.emplace_back(*this, device, measured ? setup_.calibration : Calibration{}, judges_sync);
    tracks_.back().watcher.on_pins(unit.clock, board.now(), unit.pins);
  }
  update_pictures(board);
  if (pacing_ == Pacing::Fast) settled(board);
}

void PortableChecker::on_step(const Board& board, const Step& step) {
  const bool stalls = std::holds_alternative<StallStep>(step.action);
  if (!stalls && !stalling_) return;
  stalling_ = stalls;
  update_pictures(board);
}

void PortableChecker::update_pictures(const Board& board) {
  bool may_be_slow = false;
  for (Track& track : tracks_) {
    const Chip& chip = board.chip(track.device);
    const CloneTraits& traits = *rig_[track.device].traits;
    Picture picture = picture_for_clone(picture_of(board, knowledge_, track.device), chip, traits,
                                        track.calibration, waived_);
    const bool sync_waived = waived_.contains(Rule::PcfSync) && rig_.size() > 1;
    if (stalling_ || sync_waived) picture = {.frame = picture.frame};
    Tolerance tolerance = tolerance_for(chip, traits, waived_);
    // A chip that SYNC nudges in every frame is a tick or two off.
    if (rig_.size() > 1) tolerance.frame = Tolerance{}.frame;
    track.watcher.expect(board.now(), picture,
                         longest_frame(board, track.device, track.calibration), tolerance);
    may_be_slow |= chip.part().is_pcf() &&
                   (chip.registers().low_power != 0 ||
                    !knowledge_[track.device].registers().contains(Register::LowPower));
  }
  slow_until_ =
      may_be_slow ? Time::max() : std::min(slow_until_, board.now() + oscillator_recovery);
}

template <class TimeOf>
bool PortableChecker::watch(int device, const Pins& pins, std::uint32_t pulls, TimeOf&& time_of) {
  const Rig::Unit& unit = rig_[device];
  Watcher& watcher = tracks_[device].watcher;
  const bool sync_moved = ((pulls ^ unit.pulls) & abi::pulls_sync) != 0;
  if (pins != unit.pins) watcher.on_pins(unit.clock, time_of(), unit.pins);
  if (sync_moved) watcher.on_sync(unit.clock, time_of(), (unit.pulls & abi::pulls_sync) != 0);
  return sync_moved || pins != unit.pins;
}

void PortableChecker::run_device(int device, const abi::Burst& burst) {
  const auto time = [&] { return metronome_.time_of(device); };
  run(device, burst, time, [&](const Pins& pins, std::uint32_t pulls) {
    watch(device, pins, pulls, time);
    return true;
  });
  tracks_[device].watcher.reach(rig_[device].clock, time());
}

void PortableChecker::run_ticks(const TickRun& ticks) {
  const Rig::Unit& unit = rig_[0];
  for (Ticks done = 0; done < ticks.count;) {
    const std::int64_t first_clock = unit.clock - done;
    const auto time = [&] { return ticks.at(unit.clock - first_clock - 1); };
    bool moved = false;
    const Ticks left = ticks.count - done;
    done += run(0, {left, left}, time, [&](const Pins& pins, std::uint32_t pulls) {
      moved = watch(0, pins, pulls, time);
      return !moved;
    });
    if (moved) pause(ticks.at(done - 1));
  }
}

void PortableChecker::pause(Time now) {
  const auto time = [&] { return now; };
  run(0, {.clocks = rig_.latency()}, time, [&](const Pins& pins, std::uint32_t pulls) {
    watch(0, pins, pulls, time);
    return true;
  });
}

// Lets an edge take effect, where clocks do not follow time.
void PortableChecker::settle(const Board& board) {
  if (pacing_ == Pacing::Real) return;
  if (!bursts_) return metronome_.settle();
  rig_.update_wires();
  pause(board.now());
  // The pause lets the pins catch up with the ticks, which they otherwise trail.
  tracks_[0].watcher.blur(rig_.latency() * board.coming_ticks(0).period);
}

void PortableChecker::on_stride(const Board& board, const Stride& stride) {
  if (!bursts_) return metronome_.follow(board, stride);
  run_ticks(stride.devices[0].main);
  tracks_[0].watcher.reach(rig_[0].clock, board.now());
}

void PortableChecker::on_wire(const Board& /*board*/, BusLines master) {
  rig_.set_master(master);
  metronome_.on_wires();
}

void PortableChecker::on_edge(const Board& board) {
  bool happened = false;
  for (int device = 0; device < rig_.size(); ++device) {
    expect_bus(board, device, knowledge_[device].sda(board.chip(device)));
    if (pacing_ == Pacing::Real) check_bus(device);
    happened |= board.event(device).kind != BusEvent::Kind::None;
  }
  if (board.master().scl) reply_known_ &= knowledge_.sda();
  if (happened || !knowledge_.sda()) update_pictures(board);
  for (Track& track : tracks_) {
    // The picture does not tell when a pixel that is unknown changes, but the voltages would.
    if (may_change_pixels(board.event(track.device)) &&
        has_unknown_pixels(track.watcher.picture(), board.chip(track.device).part())) {
      track.watcher.disturb(board.now());
    }
  }
  settle(board);
}

void PortableChecker::on_sync_pull(const Board& board) {
  for (Track& track : tracks_) track.watcher.on_outside_sync(board.now(), board.sync_pulled());
  rig_.pull_sync(board.sync_pulled() && !waived_.contains(Rule::PcfSync));
  metronome_.on_wires();
  settle(board);
}

void PortableChecker::on_token(const Board& /*board*/, const Token& token, Reply /*reply*/) {
  if (reply_known_) count_reply(token);
  if (!reply_known_ && token.is_byte()) ++totals_.unknown_bytes;
  reply_known_ = true;
}

void PortableChecker::on_end(const Board& board) {
  if (pacing_ == Pacing::Real) metronome_.settle();
  settle(board);
}

BusTiming PortableChecker::timing(const Board& board, const BusTiming& asked) {
  return promised_timing(asked, board, board.now() < slow_until_, waived_);
}

bool PortableChecker::stretches(const Board& board) {
  for (int device = 0; device < rig_.size(); ++device) {
    if ((rig_[device].pulls & abi::pulls_scl) == 0) continue;
    if (!stretch_began_) stretch_began_ = board.now();
    if (board.now() > *stretch_began_ + longest_stretch) {
      fail(device, {.kind = Finding::Kind::Fault,
                    .signal = Finding::Signal::Scl,
                    .expected = "released",
                    .actual = "held low",
                    .detail = "the master gave up after 250 ms"});
    }
    settle(board);
    return true;
  }
  stretch_began_.reset();
  return false;
}

// At least the frames asked for, on the clone's clock, and until every known glass is judged.
Time PortableChecker::frames(const Board& board, std::int64_t count) {
  Time time = (count + 1) * tracks_[0].watcher.picture().frame;
  for (const Track& track : tracks_) {
    time = std::max(time, track.watcher.judged_by() - board.now());
    if (track.watcher.picture().kind != Picture::Kind::Unknown) continue;
    const Part& part = board.chip(track.device).part();
    totals_.unknown_pixels += (count + 1) / 2 * part.coms * part.segs;
  }
  return time;
}

// In the middle of a byte, a chip that acts a little later than ours is not wrong.
bool PortableChecker::probes_can_be_read(const Board& board) const {
  bool probed = false;
  for (int device = 0; device < rig_.size(); ++device) {
    if (board.chip(device).bits() != 0) return false;
    probed |= rig_[device].traits->probes_ram || !rig_[device].traits->probed_registers.empty();
  }
  return probed;
}

Time PortableChecker::settling_time(const Board& board) {
  return probes_can_be_read(board) ? probe_delay : Time{};
}

void PortableChecker::settled(const Board& board) {
  if (!probes_can_be_read(board)) return;
  settle(board);
  for (int device = 0; device < rig_.size(); ++device) {
    check_probes(device, board.chip(device).state(), &knowledge_[device]);
  }
}

}  // namespace bl55
