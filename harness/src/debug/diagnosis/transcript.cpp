#include "debug/diagnosis/transcript.hpp"

#include <utility>

#include "bl55/play/player.hpp"
#include "judge/expect/board_knowledge.hpp"

namespace bl55 {
namespace {

class Transcriber : public Listener {
 public:
  explicit Transcriber(int device) : device_(device) {}

  [[nodiscard]] bool needs_every_stride() const override { return false; }
  void on_power_on(const Board& board) override { result.end = board.chip(device_).state(); }

  void on_edge(const Board& board) override {
    const Chip& chip = board.chip(device_);
    if (scl_ && !board.master().scl) {
      reply_ += !knowledge[device_].sda(chip) ? 'x' : chip.pulls_sda() ? '0' : '1';
    }
    scl_ = board.master().scl;
    result.end = chip.state();
    result.known_ram = knowledge[device_].ram();
  }

  void on_token(const Board& board, const Token& token, Reply /*reply*/) override {
    // An S or P that cuts a byte short gives two lines, of which the first is that byte's.
    const bool marks = token.kind == Token::Kind::Start || token.kind == Token::Kind::Stop;
    const size_t line = marks && result.lines.size() > first_ ? result.lines.size() - 1 : first_;
    result.items.push_back({token, board.chip(device_), knowledge[device_].registers(), line});
    result.last_reply = std::exchange(reply_, {});
    first_ = result.lines.size();
  }

  BoardKnowledge knowledge;
  Transcript result;

 private:
  int device_;
  size_t first_ = 0;
  std::string reply_;
  bool scl_ = true;
};

}  // namespace

Transcript transcribe(const Vector& vector, int device) {
  Transcriber transcriber(device);
  Decoder decoder([&](const DecodedLine& line) {
    transcriber.result.lines.push_back(std::make_shared<const DecodedLine>(line));
  });
  play(vector, {.listeners = {&decoder, &transcriber.knowledge, &transcriber},
                .check_expectations = false});
  return std::move(transcriber.result);
}

Vector spliced(Vector vector, size_t first, size_t end, const std::vector<Token>& tokens) {
  size_t number = 0;
  for (Step& step : vector.steps) {
    auto* bus = std::get_if<BusStep>(&step.action);
    if (bus == nullptr) continue;
    for (const Token& token : std::exchange(bus->tokens, {})) {
      if (number == first) bus->tokens.insert(bus->tokens.end(), tokens.begin(), tokens.end());
      if (number < first || number >= end) bus->tokens.push_back(token);
      ++number;
    }
  }
  return vector;
}

}  // namespace bl55
