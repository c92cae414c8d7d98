#include "debug/golden/i2c_script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/support/units.hpp"
#include "debug/golden/golden.hpp"

namespace bl55 {
namespace {

// The limits of Linux's i2c-dev.
constexpr std::size_t max_messages = 42;
constexpr std::size_t max_message_bytes = 8192;
constexpr std::size_t max_script_bytes = std::size_t{64} << 20;

std::string one_line(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  return text;
}

class ScriptWriter : public Listener {
 public:
  explicit ScriptWriter(const Vector& vector) : vector_(vector) {
    const Device& first = vector.devices.front();
    script_.text = fmt::format(
        "#!/bin/sh\n# Written by {}: {}\n# Switch the {} on, with its address at 0x{:02x}, and "
        "then run this.\n"
        "# The bus should run at {} or less.\nset -e\nbus=1  # As i2cdetect -l lists it.\n",
        golden_generator(), one_line(vector.name), first.part->name, first.address(),
        to_text(vector.bus.speed.value_or(default_bus_speed)));
    if (vector.bus.hold || vector.bus.setup)
      leave_out("the hold and set-up times of SDA are the adapter's own");
    if (vector.bus.high) leave_out("the high time of SCL is the adapter's own");
  }

  [[nodiscard]] bool needs_every_stride() const override { return false; }

  void on_step(const Board& board, const Step& step) override {
    end_pause(board);
    position_ = step.position;
    const auto& action = step.action;
    if (std::holds_alternative<WaitStep>(action) || std::holds_alternative<FramesStep>(action)) {
      pause_start_ = board.now();
    } else if (std::holds_alternative<ResetStep>(action)) {
      end_open_transfer();
      leave_out("a script cannot switch the chip off and on");
    } else if (std::holds_alternative<SyncPulseStep>(action) ||
               std::holds_alternative<StallStep>(action)) {
      leave_out("a bus master cannot drive SYNC or stop a clock");
    } else if (const auto* spikes = std::get_if<SpikesStep>(&action)) {
      if (spikes->scl || spikes->sda) leave_out("a bus master makes no spikes");
    } else if (std::holds_alternative<TimingStep>(action)) {
      leave_out("a script cannot change the timing of the bus");
    }
  }

  void on_token(const Board& /*board*/, const Token& token, Reply reply) override {
    if (token.kind == Token::Kind::Stop) {
      if (token.after_start) messages_.emplace_back();
      if (messages_.empty()) return leave_out("a bus master makes no P on an idle bus");
      return end_transfer();
    }
    if (token.kind == Token::Kind::Start) {
      if (refused_) spoil("Linux ends a transfer at the first byte that gets no ACK");
      messages_.emplace_back();
    } else if (messages_.empty()) {
      leave_out("a bus master makes no clocks outside a transfer");
    } else {
      add_byte(messages_.back(), token, reply);
    }
  }

  void on_end(const Board& board) override {
    end_pause(board);
    end_open_transfer();
  }

  [[nodiscard]] I2cScript take() { return std::move(script_); }

 private:
  struct Message {
    std::optional<std::uint8_t> address{};  ///< With R/W.
    std::vector<std::uint8_t> bytes{};
    bool read_ended = false;

    [[nodiscard]] bool reads() const { return address.value_or(0) % 2 != 0; }
  };

  void add_byte(Message& message, const Token& token, Reply reply) {
    if (token.kind == Token::Kind::Bits) return spoil("a bus master sends whole bytes");
    if (refused_) spoil("Linux ends a transfer at the first byte that gets no ACK");
    const bool writes = token.kind == Token::Kind::Write;
    if (writes == message.reads() || message.read_ended)
      spoil("its bytes do not all go the way that the address says");
    refused_ |= writes && !reply.acknowledged;
    message.read_ended = token.kind == Token::Kind::ReadLast;
    if (!message.address) {
      message.address = token.value;
    } else {
      message.bytes.push_back(writes ? token.value : reply.byte);
    }
  }

  void spoil(const std::string& cause) {
    if (flaw_.empty()) flaw_ = cause;
  }

  void end_transfer() {
    std::string words;
    std::string replies;
    if (messages_.size() > max_messages)
      spoil(fmt::format("Linux takes at most {} messages in a transfer", max_messages));
    for (const Message& message : std::exchange(messages_, {})) {
      if (!message.address) spoil("a bus master sends an address after every S");
      if (message.bytes.size() > max_message_bytes)
        spoil(fmt::format("Linux takes at most {} bytes in a message", max_message_bytes));
      if (message.reads() && !message.read_ended && !refused_)
        spoil("Linux ends every read with a byte that it does not acknowledge");
      words += fmt::format(" {}{}@0x{:02x}", message.reads() ? 'r' : 'w', message.bytes.size(),
                           message.address.value_or(0) >> 1);
      for (const std::uint8_t byte : message.bytes)
        (message.reads() ? replies : words) += fmt::format(" 0x{:02x}", byte);
    }
    if (!flaw_.empty()) {
      leave_out(std::exchange(flaw_, {}));
    } else {
      write(fmt::format("i2ctransfer -y -a $bus{}{}{}", words,
                        refused_ ? " || true  # No ACK is expected." : "",
                        replies.empty() ? "" : "  # The model gives" + replies));
    }
    refused_ = false;
  }

  void end_open_transfer() {
    if (messages_.empty()) return;
    end_transfer();
    leave_out("Linux ends every transfer with a P, so one is added");
  }

  void end_pause(const Board& board) {
    if (!pause_start_) return;
    const Time length = board.now() - *std::exchange(pause_start_, std::nullopt);
    if (!messages_.empty()) return leave_out("a script cannot pause inside a transfer");
    write(fmt::format("sleep {:.6f}", to_seconds(length)));
  }

  void leave_out(const std::string& cause) {
    write(fmt::format("# Not as line {} has it: {}.", position_.line, cause));
    const std::string note = locate(vector_.file, position_) + ": " + cause;
    if (noted_.insert(note).second) script_.left_out.push_back(note);
  }

  void write(const std::string& line) {
    script_.text += line + '\n';
    if (script_.text.size() > max_script_bytes)
      throw InputError(vector_.file, {}, "the script would be over the limit of 64 MiB");
  }

  const Vector& vector_;
  I2cScript script_;
  std::set<std::string> noted_;
  std::vector<Message> messages_;  ///< Of the transfer under way.
  std::string flaw_;               ///< Why that transfer cannot be made.
  bool refused_ = false;           ///< A byte of it got no ACK.
  std::optional<Time> pause_start_;
  Position position_{};
};

}  // namespace

I2cScript i2c_script(const Vector& vector) {
  ScriptWriter writer(vector);
  play_checked(vector, {&writer});
  return writer.take();
}

}  // namespace bl55
