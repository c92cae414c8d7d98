#include "debug/diagnosis/bus_history.hpp"

namespace bl55 {

std::string step_text(std::int64_t step, Position position) {
  const std::string text = "step " + std::to_string(step);
  return position.line > 0 ? text + ", line " + std::to_string(position.line) : text;
}

void BusHistory::power_on() { notes_ = {}; }

void BusHistory::add(const DecodedLine& line) {
  const auto kept = std::make_shared<const DecodedLine>(line);
  if (lines_.size() == most_lines) lines_.pop_front();
  lines_.push_back(kept);
  ++lines_seen_;
  notes_.latest = kept;
  for (const DecodedLine::Write& write : line.writes) {
    if (write.device != device_) continue;
    for (const Register which : write.registers) {
      notes_.registers[static_cast<size_t>(which)] = kept;
    }
    if (line.kind == DecodedLine::Kind::Command && write.registers.contains(Register::Pointer)) {
      notes_.pointer_load = kept;
    }
    for (int column = 0; column < max_segs; ++column) {
      for (int row = 0; write.ram[column] >> row != 0; ++row) {
        if ((write.ram[column] >> row & 1) == 0) continue;
        notes_.bits[column][row] = {kept, notes_.pointer_load};
      }
    }
  }
}

void BusHistory::compare(const Snapshot& snapshot) {
  const auto note = [&](std::optional<Divergence>& divergence, bool wrong, const auto& value) {
    if (!wrong) divergence.reset();
    if (!wrong || divergence) return;
    const std::optional<Snapshot>& before = notes_.previous;
    divergence = {notes_.latest, before && value(before->actual) == value(snapshot.actual) &&
                                     value(before->expected) != value(snapshot.expected)};
  };
  for (int column = 0; column < max_segs; ++column) {
    note(notes_.wrong_columns[column], snapshot.wrong_rows(column) != 0,
         [&](const State& state) { return state.ram[column]; });
  }
  for (const Register which : snapshot.probed_registers) {
    note(notes_.wrong_registers[static_cast<size_t>(which)], snapshot.is_wrong(which),
         [&](const State& state) { return state.registers[which]; });
  }
  notes_.previous = snapshot;
}

}  // namespace bl55
