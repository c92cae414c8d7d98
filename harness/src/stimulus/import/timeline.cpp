#include "stimulus/import/timeline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <sstream>
#include <utility>

#include "base/support/text.hpp"
#include "base/yaml/node.hpp"
#include "bl55/play/master.hpp"
#include "bl55/support/installation.hpp"
#include "bl55/vector/writer.hpp"
#include "stimulus/import/transfer.hpp"
#include "stimulus/vector/limits.hpp"

namespace bl55::capture {
namespace {

/// Between two transfers that have no times.
constexpr double untimed_gap = 1e-3;
constexpr std::size_t longest_step = 4096;

double rounded(double value, int digits) {
  const double unit = std::pow(10, std::floor(std::log10(value)) + 1 - digits);
  return unit < 1 ? std::round(value / unit) / std::round(1 / unit)
                  : std::round(value / unit) * unit;
}

/// Where a token lies in time when our master sends it.
struct Span {
  double anchor = 0;  ///< From its start to the edge that Symbol::at names.
  double length = 0;
};

Span send(Master& master, const Token& token, Frequency speed) {
  const Master::Waveform& waveform = master.send(token, nullptr, {.speed = speed});
  const bool is_condition = token.kind == Token::Kind::Start || token.kind == Token::Kind::Stop;
  const auto anchor = std::ranges::find_if(waveform.edges, [&](const Edge& edge) {
    return edge.lines.scl && (!is_condition || edge.lines.sda == (token.kind == Token::Kind::Stop));
  });
  return {anchor == waveform.edges.end() ? 0 : to_seconds(anchor->at), to_seconds(waveform.length)};
}

/// Lays transfers out as steps. Every wait is worked out from the capture's own clock and the time
/// that the vector has really taken, so errors do not add up.
class Timeline {
 public:
  Timeline(std::ostream& out, const Recording& recording, const WriteOptions& options)
      : out_(out), recording_(recording), options_(options), speed_(options.untimed_speed) {
    vector_.name = decode_text(std::filesystem::path(recording.file()).filename().string());
    vector_.generator = fmt::format("bl55 import {}", version());
    vector_.devices = options.devices;
    vector_.external_clock = options.external_clock;
    for_each_transfer(recording, [this](const Transfer& transfer) {
      if (bit_time_ == 0) bit_time_ = transfer.bit_time();
    });
  }

  void add(const Transfer& transfer) {
    set_speed(speed_for(transfer));
    line_up(transfer);
    const bool expects = options_.expectations && transfer.is_for(options_.devices);
    if (tokens_.empty() && !std::isnan(transfer.time())) {
      comment_ = fmt::format("{:.6f} s", transfer.time());
    }
    if (!expects) note_replies(transfer);
    for (std::size_t at = 0; at < transfer.size(); ++at) {
      Token token = transfer.token(at);
      if (!expects) token = {.kind = token.kind, .value = token.value, .bits = token.bits};
      if (transfer[at].ack == Ack::BeforeStop) {
        // Our master ends that clock before its P, so it must not ask for another byte. And who
        // held SDA low is not known.
        token.ack.reset();
        if (token.kind == Token::Kind::Read) token.kind = Token::Kind::ReadLast;
      }
      const Span span = send(master_, token, speed_);
      // Bytes may run up to a byte early, so that short gaps between them do not split the step.
      const double slack = (token.kind == Token::Kind::Stop ? 1 : 9) / speed_.hertz;
      if (transfer[at].timed()) catch_up(transfer[at].at - span.anchor, slack);
      tokens_.push_back(token);
      now_ += span.length;
      spend(9 / speed_.hertz);
      if (token.kind == Token::Kind::Stop || tokens_.size() == longest_step) flush();
    }
    open_ = transfer[transfer.size() - 1].kind != Symbol::Kind::Stop;
    paused_ = false;
    ++transfers_;
  }

  void pause(double seconds) {
    wait(seconds);
    paused_ = true;
  }

  void finish() {
    flush();
    write({.action = FramesStep{2}, .comment = "Lets the last transfer reach the glass."});
    if (recording_.overflowed()) {
      --transfers_;
      refuse(fmt::format("{} million bus tokens", Recording::max_symbols / 1'000'000));
    }
    if (too_fast_) {
      recording_.warn(0, "the bus is faster than a vector's 3.4MHz, so its timing is not kept");
    }
  }

 private:
  /// The recorded speed, in as few digits as keep the transfer within half a bit.
  Frequency speed_for(const Transfer& transfer) {
    if (const double own = transfer.bit_time(); own > 0) bit_time_ = own;
    if (bit_time_ == 0) return speed_;
    too_fast_ |= 1 / bit_time_ > 1.01 * fastest_bus.hertz;
    const auto allowed = [](double hertz) { return std::clamp(hertz, 1.0, fastest_bus.hertz); };
    const double hertz = allowed(1 / bit_time_);
    const double wanted = allowed(hertz * haste(transfer, {hertz}));
    const double bits = 9.0 * static_cast<double>(transfer.size());
    const auto will_do = [&](double other) {
      const double late = bits * (wanted / other - 1);
      return std::abs(late) < 0.5 && (wanted == hertz || late <= 0);
    };
    // Sampling makes a steady speed seem to wander.
    const bool near = std::abs(speed_.hertz / hertz - 1) < 0.03;
    if (header_written_ && (will_do(speed_.hertz) || (near && haste(transfer, speed_) == 1))) {
      return speed_;
    }
    int digits = 2;
    while (digits < 7 && !will_do(rounded(wanted, digits))) ++digits;
    return {allowed(rounded(wanted, digits))};
  }

  /// How much faster the transfer must go so as not to end late. Our master's S and P can be longer
  /// than the recorded ones, which on a busy bus would add up.
  [[nodiscard]] double haste(const Transfer& transfer, Frequency speed) const {
    Master master = master_;
    double start = untimed;
    double taken = 0;
    double late = 0;
    for (std::size_t at = 0; at < transfer.size(); ++at) {
      const Span span = send(master, transfer.token(at), speed);
      if (transfer[at].timed()) {
        const double due = transfer[at].at - span.anchor - taken;
        if (std::isnan(start)) start = aligned_ ? std::max(now_, due) : due;
        late = start - due;
      }
      taken += span.length;
    }
    const double excess = late - 0.5 / speed.hertz;
    return excess > 0 ? taken / (taken - std::min(excess, taken / 4)) : 1;
  }

  void set_speed(Frequency speed) {
    if (!header_written_) {
      vector_.bus.speed = speed;
    } else if (speed != speed_) {
      flush();
      write({.action = TimingStep{.speed = speed}});
    }
    speed_ = speed;
    write_header_once();
  }

  /// Waits until the transfer's first timed symbol will come on time.
  void line_up(const Transfer& transfer) {
    Master master = master_;
    double taken = 0;
    for (std::size_t at = 0; at < transfer.size(); ++at) {
      const Span span = send(master, transfer.token(at), speed_);
      if (transfer[at].timed()) {
        const double due = transfer[at].at - span.anchor - taken;
        if (!std::exchange(aligned_, true)) now_ = due;
        return catch_up(due, (open_ ? 1 : 0.25) / speed_.hertz);
      }
      taken += span.length;
    }
    if (transfers_ > 0 && !open_ && !paused_) wait(untimed_gap);
  }

  /// What another device said is no expectation, but a reader may want it.
  void note_replies(const Transfer& transfer) {
    constexpr std::size_t most_shown = 24;
    std::string note = transfer.address_ack() == Ack::Missing ? " no ACK" : "";
    for (std::size_t at = 2; transfer.reads() && at < std::min(transfer.size(), most_shown); ++at) {
      if (transfer[at].kind != Symbol::Kind::Byte) break;
      note += fmt::format("{} {:02X}", at == 2 ? " read" : "", transfer[at].value);
      if (at + 1 == most_shown && transfer.size() > most_shown + 1) note += " ...";
    }
    if (!note.empty()) comment_ += comment_.empty() ? note.substr(1) : ";" + note;
  }

  void catch_up(double due, double slack) {
    if (due - now_ > slack) wait(due - now_);
  }

  void wait(double seconds) {
    spend(seconds);
    const double grain = speed_.hertz > 500e3 ? 1e-7 : 1e-6;
    const Time time = std::llround(seconds / grain) * Frequency{1 / grain}.period();
    if (time == Time{}) return;
    flush();
    write({.action = WaitStep{time}});
    now_ += to_seconds(time);
  }

  void flush() {
    if (tokens_.empty()) return;
    write({.action = BusStep{std::exchange(tokens_, {})}, .comment = std::exchange(comment_, {})});
  }

  void write_header_once() {
    if (std::exchange(header_written_, true)) return;
    write_header(out_, vector_, fmt::format("Imported from {}.", recording_.source));
  }

  void write(const Step& step) {
    constexpr std::int64_t reserve = 1 << 16;  // For the header and the last step.
    write_header_once();
    text_.str({});
    write_step(text_, vector_, step);
    out_ << text_.view();
    bytes_ += static_cast<std::int64_t>(text_.view().size());
    values_ += std::holds_alternative<TimingStep>(step.action) ? 5 : 3;
    const std::int64_t spare =
        std::holds_alternative<FramesStep>(step.action) ? reserve / 2 : reserve;
    if (bytes_ > yaml::max_file_size - spare) {
      refuse(fmt::format("{} MiB", yaml::max_file_size >> 20));
    }
    if (values_ > yaml::max_values - spare) refuse(fmt::format("{} YAML values", yaml::max_values));
  }

  /// Counts time as the reader's limit does, with every token as long as a byte.
  void spend(double seconds) {
    spent_ += seconds;
    if (spent_ < to_seconds(max_simulated_time - std::chrono::hours(1))) return;
    refuse(fmt::format("{} hours", max_simulated_time.count() - 1));
  }

  [[noreturn]] void refuse(const std::string& limit) const {
    std::string advice;
    if (transfers_ > 1) advice = fmt::format("; --transfers {} keeps what fits", transfers_ - 1);
    recording_.fail(0, fmt::format("the vector would pass the limit of {}{}", limit, advice));
  }

  std::ostream& out_;
  const Recording& recording_;
  const WriteOptions& options_;
  Vector vector_;
  Master master_;
  Frequency speed_;
  std::vector<Token> tokens_;
  std::string comment_;
  std::ostringstream text_;
  double bit_time_ = 0;  ///< The latest that the capture showed.
  double now_ = 0;       ///< The vector's time on the capture's clock, once `aligned_`.
  double spent_ = 0;
  std::int64_t transfers_ = 0;
  std::int64_t bytes_ = 0;
  std::int64_t values_ = 0;
  bool header_written_ = false;
  bool aligned_ = false;
  bool open_ = false;
  bool paused_ = false;
  bool too_fast_ = false;
};

void warn_of_absence(const Recording& recording, const WriteOptions& options) {
  bool addressed = false;
  bool answered = false;
  for_each_transfer(recording, [&](const Transfer& transfer) {
    if (!transfer.is_for(options.devices)) return;
    addressed = true;
    answered |= transfer.address_ack() != Ack::Missing;
  });
  const Device& first = options.devices.front();
  const std::string chip =
      fmt::format("the {}'s address, {:02X}", first.part->name, first.address());
  if (!addressed) {
    recording.warn(0, fmt::format("no transfer is for {}, so the vector expects nothing", chip));
  } else if (!answered && options.expectations) {
    recording.warn(0, fmt::format("nothing acknowledges {}. The model does, so the vector will "
                                  "fail; if the chip was absent, give --no-expect",
                                  chip));
  }
}

}  // namespace

void write_vector(std::ostream& out, const Recording& recording, const WriteOptions& options) {
  Timeline timeline(out, recording, options);
  for_each_transfer(
      recording, [&](const Transfer& transfer) { timeline.add(transfer); },
      [&](double seconds) { timeline.pause(seconds); });
  timeline.finish();
  warn_of_absence(recording, options);
}

void list_transfers(std::ostream& out, const Recording& recording) {
  for_each_transfer(recording, [&](const Transfer& transfer) {
    out << (std::isnan(transfer.time()) ? "-" : fmt::format("{:.7f}", transfer.time()));
    for (std::size_t at = 0; at < transfer.size(); ++at) out << ' ' << to_text(transfer.token(at));
    out << '\n';
  });
  if (recording.overflowed()) recording.fail(0, "the list stops here, at the importer's limit");
}

}  // namespace bl55::capture
