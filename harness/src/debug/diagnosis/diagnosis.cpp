#include "debug/diagnosis/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bl55/model/memory_access.hpp"
#include "debug/diagnosis/experiments.hpp"

namespace bl55 {
namespace {

using Signal = Finding::Signal;
using enum Register;

Glass as_glass(const Ram& ram, const Part& part) {
  Glass glass{};
  for (int row = 0; row < part.coms; ++row) glass[row] = row_of(ram, row) & all_columns(part);
  return glass;
}

Time time_of(const BusLine& line) { return line ? line->time : Time::min(); }

class Diagnoser {
 public:
  Diagnoser(const Replay& replay, const Finding& finding)
      : replay_(replay),
        finding_(finding),
        history_(replay.history),
        part_(*replay.part),
        frame_(replay.frames.empty() ? nullptr : &replay.frames[replay.failing_frame]) {}

  Diagnosis run(const std::optional<Clue>& proven) && {
    if (finding_.signal == Signal::Memory) {
      examine_ram();
    } else if (finding_.signal == Signal::Register) {
      examine_register(static_cast<Register>(finding_.index));
    } else if (concerns_glass(finding_)) {
      if (finding_.rule == Rule::DriveWrite) cite_latest_data();
      examine_glass();
    } else if (finding_.signal == Signal::Sync) {
      cite({Mux, LowPower, Asleep});
    } else {
      examine_bus();
    }
    if (proven) {
      put_first(*proven);
      result_.cause_rules = proven->rules;
    }
    add_earlier_divergence();
    if (!history_.latest() && !proven && finding_.kind != Finding::Kind::Expectation) {
      put_first({"no byte: there has been none since"});
    }
    return std::move(result_);
  }

 private:
  void add(std::string relation, const BusLine& line) {
    if (std::ranges::find(result_.clues, line, &Clue::line) != result_.clues.end()) return;
    result_.clues.push_back({std::move(relation), line});
  }

  void put_first(const Clue& clue) {
    if (clue.other.empty()) {
      std::erase_if(result_.clues, [&](const Clue& other) { return other.line == clue.line; });
    }
    result_.clues.insert(result_.clues.begin(), clue);
  }

  /// The writers of those registers that the part has, the latest first.
  void cite(std::vector<Register> order) {
    std::erase_if(order, [&](Register which) { return !registers_of(part_).contains(which); });
    std::ranges::stable_sort(order, std::greater{},
                             [&](Register which) { return time_of(history_.writer(which)); });
    for (const Register which : order) {
      if (!history_.writer(which) && !result_.clues.empty()) continue;
      add(fmt::format("{} was last set by", name_of(which)), history_.writer(which));
    }
  }

  void cite_bit(int column, int row) {
    if (column >= part_.segs) return;
    add(fmt::format("row {} of ram[{}] was last written by", row, column),
        history_.writer(column, row));
    if (const BusLine& placer = history_.placer(column, row)) {
      add("the pointer had been loaded by", placer);
    }
  }

  void cite_divergence(const std::optional<BusHistory::Divergence>& divergence) {
    if (!divergence || finding_.kind != Finding::Kind::Mismatch) return;
    add(signal_name(finding_) + " has been wrong since", divergence->since);
    if (divergence->stood_still && result_.pattern.empty()) {
      result_.pattern = "the clone kept its old value";
    }
  }

  void show(const PicturePair& pictures) {
    result_.pictures = pictures;
    result_.pattern = name_pattern(pictures);
  }

  void examine_ram() {
    const Snapshot& state = replay_.state;
    Ram expected = state.expected.ram;
    Ram actual = state.actual.ram;
    Ram known = state.known_ram;
    if (replay_.expect) {
      actual = expected;
      known = {};
      for (const ExpectStep::Column& column : replay_.expect->ram) {
        expected[column.column] = column.rows.value;
        known[column.column] = column.rows.mask;
      }
    }
    Ram unknown{};
    std::ranges::transform(known, unknown.begin(), std::bit_not<std::uint8_t>{});
    show({part_.coms, part_.segs, as_glass(expected, part_), as_glass(actual, part_),
          as_glass(unknown, part_)});
    result_.pictures_show_ram = true;

    const int column = finding_.index;
    cite_divergence(history_.divergence(column));
    const unsigned wrong = (expected[column] ^ actual[column]) & known[column];
    cite_bit(column, wrong == 0 ? 0 : std::countr_zero(wrong));
  }

  void examine_register(Register which) {
    cite_divergence(history_.divergence(which));
    cite({which});
    if (which == Pointer && history_.pointer_load()) {
      add("the pointer had been loaded by", history_.pointer_load());
    }
  }

  void examine_bus() {
    const Chip& chip = replay_.chip;
    const bool in_read = finding_.signal == Signal::Sda && chip.phase() == Phase::Read &&
                         chip.bits() < 8 && finding_.kind == Finding::Kind::Mismatch &&
                         finding_.rule != Rule::BusOpenDrain;
    if (in_read && chip.state().read_source == ReadSource::Memory) {
      cite_bit((chip.registers().pointer + chip.bits() / part_.coms) % part_.columns,
               chip.bits() % part_.coms);
      add("the read began at the pointer loaded by", history_.pointer_load());
    } else if (in_read) {
      cite_field(chip.state().read_source, 0x80 >> chip.bits());
      add("the register was selected by", history_.pointer_load());
    } else if (const BusLine& latest = history_.latest();
               finding_.kind == Finding::Kind::Expectation && latest &&
               latest->kind == DecodedLine::Kind::Read) {
      cite_read(*latest);
    } else if (finding_.signal == Signal::Sda && chip.phase() == Phase::Idle) {
      cite_silence();
    }
    add("the last thing on the bus was", history_.latest());
  }

  /// For a byte that was read whole, and is not what the vector expects.
  void cite_read(const DecodedLine& read) {
    if (!read.read_column) return add("the register was selected by", history_.pointer_load());
    const bool first_digit_fits =
        finding_.expected[0] == finding_.actual[0] || std::isxdigit(finding_.expected[0]) == 0;
    const int column =
        (*read.read_column + (first_digit_fits ? 4 : 0) / part_.coms) % part_.columns;
    if (column < part_.segs)
      add(fmt::format("ram[{}] was last written by", column), history_.writer(column, 0));
    add("the read began at the pointer loaded by", history_.pointer_load());
  }

  /// The command that set what one bit of a read-back register holds.
  /// If none did, those that set its other fields, as one of them may have landed in that bit.
  void cite_field(ReadSource source, int bit) {
    std::vector<Register> others;
    for (const Register which : registers_of(part_)) {
      State state{.read_source = source};
      state.registers[which] = largest_value(which, part_);
      const int field = history_.writer(which) ? read_byte(part_, state) : 0;
      if ((field & bit) != 0) return cite({which});
      if (field != 0 && replay_.chip.registers()[which] != 0) others.push_back(which);
    }
    cite(others);
  }

  void cite_latest_data() {
    const std::deque<BusLine>& lines = history_.lines();
    const auto last = std::find_if(lines.rbegin(), lines.rend(), [](const BusLine& line) {
      return line->kind == DecodedLine::Kind::Data;
    });
    if (last != lines.rend()) add("the latest write was", *last);
  }

  /// The P, foreign address or last read after which the chip had nothing to answer.
  void cite_silence() {
    const std::deque<BusLine>& lines = history_.lines();
    const auto last = std::find_if(lines.rbegin(), lines.rend(), [](const BusLine& line) {
      return line->kind != DecodedLine::Kind::Foreign;
    });
    if (last != lines.rend() && history_.latest()) add("the chip should be silent since", *last);
  }

  void show_glass() {
    if (replay_.expect && finding_.signal == Signal::Pixel) {
      PicturePair pictures{part_.coms, part_.segs, {}, replay_.expect_glass};
      pictures.unknown.fill(all_columns(part_));
      for (const ExpectStep::GlassRow& row : replay_.expect->glass) {
        pictures.expected[row.com] = row.lit;
        pictures.unknown[row.com] &= ~row.mask;
      }
      return show(pictures);
    }
    if (frame_ == nullptr || finding_.kind != Finding::Kind::Mismatch) return;
    // A spare COM pin repeats an active one, and would hide a pattern.
    const int rows =
        std::max(frame_->coms, finding_.signal == Signal::Pixel ? finding_.row + 1 : 0);
    // The last frame was cut short by the finding, and its pixels are not the fault.
    if (finding_.signal == Finding::Signal::FrameRate) return;
    const Glass& actual = frame_->settled ? frame_->actual_glass : frame_->expected_glass;
    const PicturePair pictures{rows, part_.segs, frame_->expected_glass, actual, frame_->unknown};
    if (pictures.wrong() != Glass{}) show(pictures);
    if (replay_.portable) return;
    if (has_wrong_polarity(frame_->expected, frame_->actual, part_)) {
      result_.pattern = "wrong polarity: every level is 12 minus the expected one";
    } else if (is_a_frame_late()) {
      result_.pattern = "a frame late: the clone shows the frame before, and then catches up";
    } else if (!result_.pictures) {
      result_.pattern = "the right pixels are lit, so the fault is in a level or its timing";
    }
  }

  [[nodiscard]] bool is_a_frame_late() const {
    const size_t now = replay_.failing_frame;
    const std::vector<Frame>& frames = replay_.frames;
    return now > 0 && now + 1 < frames.size() && frames[now].wrong_pixels() != Glass{} &&
           frames[now].actual_glass == frames[now - 1].expected_glass &&
           frames[now + 1].actual_glass == frames[now].expected_glass;
  }

  void examine_glass() {
    show_glass();
    switch (finding_.signal) {
      case Signal::FrameRate: return cite({LowPower, FrameRate, ExternalClock, Display, Asleep});
      case Signal::BlinkPeriod: return cite({Blink});
      case Signal::Dc:
      case Signal::Inversion: return cite({FrameInversion, Mux});
      case Signal::Pixel: return cite_pixel(finding_.row, finding_.index);
      default: break;
    }
    if (finding_.signal == Signal::Seg && result_.pictures) {
      const Glass wrong = result_.pictures->wrong();
      for (int com = 0; com < part_.coms; ++com) {
        if ((wrong[com] & column_bit(finding_.index)) != 0) return cite_pixel(com, finding_.index);
      }
    }
    cite({Mux, HalfBias, Display, FrameInversion, FrameRate, ExternalClock, Asleep});
  }

  void cite_pixel(int com, int seg) {
    const bool latched = !replay_.portable && frame_ != nullptr && frame_->number >= 0;
    const Registers& registers = latched ? frame_->latched : replay_.chip.registers();
    if (registers.asleep != 0) return cite({Asleep, Sleep});
    if (registers.display == 0) return cite({Display});
    if (registers.all_off != 0 || registers.all_on != 0) return cite({AllOn, AllOff});
    if (latched && frame_->blinking) cite({Blink});
    const int mux = active_coms(part_, registers);
    cite_bit(seg, first_row(mux, registers.output_bank) + slot_of_com(com, mux));
    cite({Mux, Display, InputBank, OutputBank, Blink, AllOn});
  }

  // A register that went wrong before the finding is the likelier cause.
  void add_earlier_divergence() {
    if (finding_.kind != Finding::Kind::Mismatch || result_.clues.empty()) return;
    const bool probed = finding_.signal == Signal::Memory || finding_.signal == Signal::Register;
    Time earliest = probed ? time_of(result_.clues.front().line) : Time::max();
    std::optional<Clue> clue;
    const Snapshot& state = replay_.state;
    for (const Register which : state.probed_registers) {
      const auto& divergence = history_.divergence(which);
      if (!divergence || time_of(divergence->since) >= earliest) continue;
      earliest = time_of(divergence->since);
      clue = {fmt::format("{} (expected {}, actual {}) has been wrong since", name_of(which),
                          state.expected.registers[which], state.actual.registers[which]),
              divergence->since};
    }
    if (clue) put_first(*clue);
  }

  const Replay& replay_;
  const Finding& finding_;
  const BusHistory& history_;
  const Part& part_;
  const Frame* frame_;
  Diagnosis result_;
};

}  // namespace

Diagnosis diagnose(const Vector& vector, const Setup& setup, const Replay& replay) {
  const std::optional<Finding>& finding = replay.outcome.finding;
  if (!finding) return {};
  return Diagnoser(replay, *finding).run(find_by_experiment(vector, setup, replay));
}

}  // namespace bl55
