#include <fmt/core.h>

#include <map>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "base/vcd/writer.hpp"
#include "debug/golden/golden.hpp"
#include "debug/golden/ticks.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;

constexpr std::int64_t max_ticks = 30'000'000;
/// The model resets in no time, but a clone needs 16 clocks.
constexpr Time reset_time = 2us;

class BoardDump : public Listener {
 public:
  BoardDump(std::ostream& out, const Vector& vector, VcdForm form)
      : unit_(form == VcdForm::Whole ? 1ns : 10ns),
        out_(out, golden_generator(), form == VcdForm::Whole ? "1ns" : "10ns") {
    out_.enter("board");
    scl_ = declare("scl");
    sda_ = declare("sda");
    master_pull_ = declare("master_pull");
    reset_ = declare("rst_n");
    if (std::ranges::any_of(vector.devices, &Part::cascadable, &Device::part)) {
      sync_ = declare("sync_n");
      outside_pull_ = declare("outside_sync_pull");
    }
    for (const Device& device : vector.devices) {
      const Part& part = *device.part;
      if (form == VcdForm::ForAnalysers) {
        chips_.emplace_back();
        continue;
      }
      out_.enter(fmt::format("device{}_{}", chips_.size(), lowercase(part.name)));
      chips_.push_back({declare("tick"), part.has_clock_select() ? declare("ext_tick") : Signal{},
                        declare("sda_pull_o"), part.cascadable ? declare("sync_pull_o") : Signal{},
                        declare("com_o", 4 * part.coms), declare("seg_o", 4 * part.segs)});
      out_.leave();
    }
    out_.leave();
  }

  void on_power_on(const Board& board) override {
    reach(board.now());
    master_ = {};
    falls_.clear();
    set(reset_, false);
    for (ChipSignals& chip : chips_) {
      set(chip.tick, false);
      set(chip.external_tick, false);
    }
    show(board);
    offset_ += reset_time;
    reach(board.now());
    set(reset_, true);
  }

  void on_stride(const Board& board, const Stride& stride) override {
    for_each_tick(board, stride, [&](Time time, TickMasks ticks) {
      reach(time);
      for (int device = 0; device < board.size(); ++device) {
        const Stride::Clocks& clocks = stride.devices[device];
        if ((ticks.main >> device & 1) != 0) pulse(chips_[device].tick, clocks.main.period);
        if ((ticks.external >> device & 1) != 0) {
          pulse(chips_[device].external_tick, clocks.external.period);
        }
      }
    });
    show(board);
  }

  void on_wire(const Board& board, BusLines master) override {
    master_ = master;
    show(board);
  }
  void on_edge(const Board& board) override { show(board); }
  void on_sync_pull(const Board& board) override { show(board); }
  void on_end(const Board& board) override {
    reach(board.now());
    out_.advance(now_ / unit_);
  }

 private:
  struct Signal {
    int number = -1;  ///< Negative for a pin that is not there.
    std::string value{};
  };
  struct ChipSignals {
    Signal tick, external_tick, sda_pull, sync_pull, coms, segs;
    std::optional<Pins> pins{};
  };

  Signal declare(const std::string& name, int width = 1) {
    out_.declare(declared_, width, width > 1 ? fmt::format("{} [{}:0]", name, width - 1) : name);
    return {declared_++};
  }

  void set(Signal& signal, const std::string& value) {
    if (signal.number < 0 || signal.value == value) return;
    signal.value = value;
    out_.change(now_ / unit_, signal.number, value);
  }
  void set(Signal& signal, bool high) { set(signal, std::string(high ? "1" : "0")); }

  // A tick is a rising edge. The fall comes early enough for the fastest rate that may follow.
  void pulse(Signal& signal, Time period) {
    set(signal, true);
    falls_.emplace(now_ + std::min<Time>(period / 2, 2500ns), &signal);
  }

  void reach(Time time) {
    for (; !falls_.empty() && falls_.begin()->first <= time + offset_;
         falls_.erase(falls_.begin())) {
      now_ = falls_.begin()->first;
      set(*falls_.begin()->second, false);
    }
    now_ = time + offset_;
  }

  void show(const Board& board) {
    reach(board.now());
    bool sda = master_.sda;
    for (int device = 0; device < board.size(); ++device) sda &= !board.chip(device).pulls_sda();
    set(scl_, master_.scl);
    set(sda_, sda);
    set(master_pull_, !master_.sda);
    set(sync_, board.sync() == SyncLine::High);
    set(outside_pull_, board.sync_pulled());
    for (int device = 0; device < board.size(); ++device) show(board.chip(device), chips_[device]);
  }

  void show(const Chip& chip, ChipSignals& signals) {
    set(signals.sda_pull, chip.pulls_sda());
    set(signals.sync_pull, chip.scan().pulls_sync());
    if (signals.pins == chip.pins()) return;
    signals.pins = chip.pins();
    const auto levels = [&](int count, Level (Pins::*level)(int) const) {
      std::string bits;
      for (int pin = count - 1; pin >= 0; --pin)
        bits += fmt::format("{:04b}", (chip.pins().*level)(pin));
      return bits;
    };
    set(signals.coms, levels(chip.part().coms, &Pins::com));
    set(signals.segs, levels(chip.part().segs, &Pins::seg));
  }

  Time unit_;
  vcd::Writer out_;
  Signal scl_, sda_, master_pull_, reset_, sync_, outside_pull_;
  std::vector<ChipSignals> chips_;
  std::multimap<Time, Signal*> falls_;
  BusLines master_{};
  Time offset_{};
  Time now_{};
  int declared_ = 0;
};

}  // namespace

void write_golden_vcd(const Vector& vector, const std::filesystem::path& path, VcdForm form) {
  const double external = vector.external_clock.value_or(Frequency{}).hertz;
  double hertz = 0;
  for (const Device& device : vector.devices) {
    hertz += std::max(device.part->oscillator.nominal.hertz, external);
  }
  if (to_seconds(play_checked(vector)) * hertz > max_ticks) {
    throw InputError(vector.file, {},
                     fmt::format("the VCD would be over the limit of {} ticks", max_ticks));
  }
  OutputFile file(path);
  BoardDump writer(file.stream(), vector, form);
  play_checked(vector, {&writer});
  file.commit();
}

}  // namespace bl55
