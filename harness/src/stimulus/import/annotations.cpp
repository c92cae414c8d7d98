#include "stimulus/import/annotations.hpp"

namespace bl55::capture {

void Annotations::add(const Annotation& annotation) {
  constexpr std::size_t most_held = 4096;
  if (annotation.symbol.timed()) added_ = annotation.symbol.at;
  if (added_ < recorded_) recording_.fail(annotation.line, "the time goes back here");
  held_.emplace(added_, annotation);
  if (held_.size() <= most_held) return;
  recorded_ = held_.begin()->first;
  record(held_.extract(held_.begin()).mapped());
}

void Annotations::finish() {
  for (const auto& held : held_) record(held.second);
  if (!shows_stops_) recording_.close_transfer();
}

void Annotations::record(const Annotation& annotation) {
  using Kind = Symbol::Kind;
  using Direction = Annotation::Direction;
  const Symbol& symbol = annotation.symbol;
  if (recording_.full()) return;
  if (symbol.kind == Kind::WriteAddress || symbol.kind == Kind::ReadAddress) {
    reads_ = symbol.kind == Kind::ReadAddress;
    return recording_.add_address(symbol);
  }
  shows_stops_ |= symbol.kind == Kind::Stop;
  if (symbol.kind == Kind::Start) return recording_.add(symbol);
  if (!recording_.in_transfer()) {
    return recording_.warn(annotation.line, "left out, as no transfer is under way here");
  }
  if (symbol.kind == Kind::Stop) return recording_.add(symbol);
  Symbol& last = recording_.symbols().back();
  const auto refuse = [&](const std::string& cause) {
    recording_.fail(annotation.line, cause + "; a line is missing or out of order");
  };
  if (last.kind == Kind::Start) refuse("this follows a Start with no address between");
  if (annotation.direction != Direction::Unsaid &&
      (annotation.direction == Direction::Read) != reads_) {
    refuse("this byte goes the other way than its address says");
  }
  if (!annotation.is_ack) return recording_.add(symbol);
  if (last.ack != Ack::Unknown) refuse("this is a second ACK for one byte");
  last.ack = symbol.ack;
}

}  // namespace bl55::capture
