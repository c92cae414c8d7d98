#include "run/campaign/race_vectors.hpp"

#include <algorithm>

#include "run/campaign/traffic_bench.hpp"
#include "run/portable/checker.hpp"

namespace bl55 {
namespace {

using enum Register;

enum class AimedFall : std::uint8_t { EighthOfData, NinthOfData, EighthOfCommand, BeforeRead };

/// The falls of SCL that follow it in `transfer`.
int falls_after(AimedFall fall) {
  switch (fall) {
    case AimedFall::EighthOfData: return 1;
    case AimedFall::NinthOfData: return 0;
    case AimedFall::EighthOfCommand: return 10;
    case AimedFall::BeforeRead: return 9;
  }
  return 0;
}

// Below 32, a column is the opcode that loads it on every part.
void transfer(TrafficBench& bench, AimedFall fall, int column, std::uint8_t data) {
  bench.driver.open();
  bench.script.write(column);
  if (fall == AimedFall::BeforeRead) {
    bench.driver.read(1);
  } else {
    bench.script.write(data);
  }
  bench.script.stop();
}

/// The times of a run that ends with a transfer and a wait.
class Timetable final : public Monitor {
 public:
  std::vector<Time> steps;
  std::vector<Time> scl_falls;
  std::vector<Time> frame_starts;  ///< When the COM pins began the move that selected COM0.
  Time end{};
  TickRun ticks{};  ///< Those after the end.

  [[nodiscard]] bool needs_every_stride() const override { return false; }
  [[nodiscard]] bool uses_instances() const override { return false; }
  void on_step(const Board& board, const Step& /*step*/) override { steps.push_back(board.now()); }
  void on_end(const Board& board) override {
    end = board.now();
    ticks = board.coming_ticks(0);
  }

  void on_wire(const Board& board, BusLines master) override {
    if (std::exchange(scl_, master.scl) && !master.scl) scl_falls.push_back(board.now());
  }

  void on_outputs(int /*device*/, Time time, std::int64_t /*clock*/, const Pins& pins,
                  std::uint32_t /*pulls*/) override {
    // Skew and dead time spread one move over up to this long.
    constexpr Time longest_move = std::chrono::microseconds(250);
    if (std::exchange(coms_, pins.coms) == pins.coms) return;
    if (time > move_began_ + longest_move) {
      was_selected_ = is_selected_;
      move_began_ = time;
    }
    is_selected_ = pins.com(0) == 0 || pins.com(0) == 12;
    std::erase(frame_starts, move_began_);
    if (is_selected_ && !was_selected_) frame_starts.push_back(move_began_);
  }

 private:
  bool scl_ = true;
  decltype(Pins::coms) coms_{};
  Time move_began_{};
  bool was_selected_ = false;
  bool is_selected_ = false;
};

/// When the clone's frames begin.
struct Frames {
  Time start{};
  Time frame{};
};

// The pins move on a clock, but ticks need not keep step with the clock.
Frames on_ticks(Frames scan, const TickRun& ticks) {
  const auto ticks_back = (ticks.first - scan.start + ticks.period - Time(1)) / ticks.period;
  return {ticks.first - ticks_back * ticks.period,
          (scan.frame + ticks.period / 2) / ticks.period * ticks.period};
}

/// How long before a half-slot the fall comes, in each frame.
std::vector<Time> leads_for(const CloneTraits& traits, Time tick) {
  const Time clock = traits.clock.period();
  // The way in from SCL may take the latency, and the way out to the pins is shorter.
  const int clocks = std::clamp(traits.latency, 16, 40) * 3 / 2;
  // A tick comes before the way out, and a move of the pins after it.
  const Time least = traits.takes_ticks() ? -clocks / 3 * clock : clock / 2;
  std::vector<Time> leads;
  for (int step = 0; step <= clocks; ++step) leads.push_back(least + step * clock);
  // A chip may also put a byte off for some ticks (bus.commit).
  for (int step = 0; step < 8; ++step) leads.push_back(tick / 2 + step * tick);
  return leads;
}

}  // namespace

std::int64_t race_vectors(const Part& part) { return part.is_pcf() ? 3 : 4; }

Vector race_vector(const Setup& setup, std::uint64_t seed, std::int64_t index) {
  const CloneTraits& traits = setup.clone->traits();
  const auto fall = static_cast<AimedFall>(index);
  TrafficBench bench(traits, "bus-and-scan", seed, index,
                     {.name = "a byte ends as a half-slot begins",
                      .rules = {Rule::DriveWrite},
                      .asks_real_pacing = true});
  const auto wait = [&](Time time) {
    const Time rounded = std::chrono::round<std::chrono::nanoseconds>(time);
    bench.script.step(WaitStep{rounded});
    return rounded;
  };
  constexpr std::uint8_t kept_data = 0xA5;
  bench.driver.configure({{Display, 1},
                          {Mux, 4},
                          {LowPower, 0},
                          {Blink, 0},
                          {FrameRate, 0},
                          {FrameInversion, 0},
                          {HalfBias, 0},
                          {ExternalClock, 0}});
  bench.driver.begin_data(0);
  bench.driver.close();
  if (traits.part->is_pcf()) wait(oscillator_recovery);
  transfer(bench, fall, 0, kept_data);
  // Two frames begin in this time, even on the slowest oscillator.
  wait(bench.frame() * 7 / 2);

  Timetable times;
  const Outcome rehearsal =
      run_vector(bench.script.vector(), setup, std::array<Monitor*, 1>{&times});
  if (rehearsal.status != Outcome::Status::Passed || times.frame_starts.size() < 2)
    return bench.script.take();
  const Time transfer_began = times.steps.end()[-2];
  const Time length = times.steps.back() - transfer_began;
  const Time to_fall = times.scl_falls.end()[-1 - falls_after(fall)] - transfer_began;
  Frames scan{times.frame_starts.back(), times.frame_starts.back() - times.frame_starts.end()[-2]};
  if (traits.takes_ticks()) scan = on_ticks(scan, times.ticks);

  const Registers& registers = bench.driver.registers();
  const std::vector<Time> leads =
      leads_for(traits, scan.frame / frame_ticks(*traits.part, registers));
  const int half_slots = 2 * active_coms(*traits.part, registers);
  const int stride = bench.driver.stride();
  const int other_bytes = std::min(traits.part->segs - 1, 32) / stride - 1;
  // The first frame to come may leave no time for a transfer ahead of it.
  scan.start += ((times.end + length + leads.back() - scan.start) / scan.frame + 1) * scan.frame;
  Time now = times.end;
  for (int frame = 0; frame < std::ssize(leads); ++frame) {
    for (int half = 0; half < half_slots; ++half) {
      const Time half_slot = scan.start + scan.frame * (frame * half_slots + half) / half_slots;
      const Time begin = half_slot - leads[frame] - to_fall;
      if (begin <= now) continue;
      now += wait(begin - now) + length;
      // New data must stay for some frames to be judged, so only one write in a frame brings any.
      if (half == 0) {
        transfer(bench, fall, (1 + frame % other_bytes) * stride, bench.dice.byte());
      } else {
        transfer(bench, fall, 0, kept_data);
      }
    }
  }
  bench.script.step(FramesStep{1});
  return bench.script.take();
}

}  // namespace bl55
