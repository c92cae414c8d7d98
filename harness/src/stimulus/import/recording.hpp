#pragma once

#include <cmath>
#include <cstdint>
#include <deque>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "bl55/model/time.hpp"

namespace bl55::capture {

inline constexpr double untimed = std::numeric_limits<double>::quiet_NaN();

enum class Ack : std::uint8_t {
  Unknown,
  Given,
  Missing,
  BeforeStop,  ///< SDA was low as the ninth clock rose, and a P came before it fell.
};

/// One thing that a capture shows on the bus. Times are in seconds.
struct Symbol {
  enum class Kind : std::uint8_t {
    Start,
    Stop,
    Byte,
    Bits,          ///< An unfinished byte: the low `bits` bits of `value`.
    UnseenByte,    ///< A byte that was read, but whose value the capture does not give.
    WriteAddress,  ///< As a decoder printed it, in 7 or 8 bits. `resolve_addresses` makes it a
                   ///< Byte.
    ReadAddress,
    Pause,  ///< In a script: `at` is its length.
  };

  double at = untimed;  ///< The edge of SDA for S and P; otherwise the first rise of SCL.
  float bit_time = 0;   ///< 0 if unknown.
  Kind kind = Kind::Byte;
  std::uint8_t value = 0;
  std::uint8_t bits = 8;
  Ack ack = Ack::Unknown;

  [[nodiscard]] bool timed() const { return kind != Kind::Pause && !std::isnan(at); }
};

/// What the user says about a capture.
struct ReadOptions {
  std::string scl{};
  std::string sda{};
  std::string bus{};  ///< The analyser, decoder or bus number, where a log has several.
  std::optional<Frequency> sample_rate{};
  std::optional<Frequency> speed{};  ///< Of SCL.
  bool idle_before = false;          ///< The bus was idle before the first sample.
  std::int64_t transfers = std::numeric_limits<std::int64_t>::max();  ///< Keep only the first ones.
  std::function<void(const std::string&)> warn{};
};

/// The traffic found in one capture so far, and the way to complain about that capture.
class Recording {
 public:
  /// 64 MB of them.
  static constexpr std::size_t max_symbols = 4'000'000;

  Recording(std::string file, ReadOptions options)
      : file_(std::move(file)), options_(std::move(options)) {}

  /// Drops whatever comes outside a transfer, and everything once `full`.
  void add(const Symbol& symbol);
  /// Adds the S, and the P before it, that a log leaves out.
  void add_address(const Symbol& address);
  /// Adds a P if a transfer is open.
  void close_transfer();
  /// Whether lines from this bus belong to the recording. Throws if the user must choose.
  [[nodiscard]] bool takes_bus(const std::string& name, std::int64_t line);

  /// A reader stops here: the user wants no more, or no vector could hold more.
  [[nodiscard]] bool full() const { return has_enough_ || overflowed_; }
  [[nodiscard]] bool overflowed() const { return overflowed_; }
  [[nodiscard]] bool in_transfer() const { return in_transfer_; }
  /// A repeated S starts a new transfer.
  [[nodiscard]] std::int64_t transfers() const { return transfers_; }
  [[nodiscard]] std::deque<Symbol>& symbols() { return symbols_; }
  [[nodiscard]] const std::deque<Symbol>& symbols() const { return symbols_; }
  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] const std::string& bus() const { return bus_; }

  /// Line 0 is the whole file.
  [[noreturn]] void fail(std::int64_t line, const std::string& cause) const;
  void warn(std::int64_t line, const std::string& text) const;
  void skip(std::int64_t line, std::string_view text);

  std::string source;  ///< The format and the channels, for the user.

 private:
  std::string file_;
  ReadOptions options_;
  std::deque<Symbol> symbols_;
  std::string bus_;
  std::int64_t transfers_ = 0;
  std::int64_t skipped_ = 0;
  bool in_transfer_ = false;
  bool has_enough_ = false;
  bool overflowed_ = false;
};

/// The seconds in a capture's unit of time. `claimed` is what the file says, and `bit` is the
/// typical bit in that unit. Without a believable claim, warns and takes the bus for 100 kHz.
[[nodiscard]] double seconds_per_unit(const Recording& recording, std::optional<double> claimed,
                                      double bit);

/// 0 if there are no values. Reorders them.
[[nodiscard]] double median(std::span<double> values);

/// A short, printable piece of the user's text, in quotes.
[[nodiscard]] std::string excerpt(std::string_view text);

}  // namespace bl55::capture
