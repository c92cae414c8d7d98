#include <cmath>
#include <new>
#include <stdexcept>
#include <string>

#include "bench.hpp"
#include "bl55/bl55.h"
#include "whole_files.hpp"

struct bl55_board {
  bl55::Bench::Parts parts;
  std::optional<bl55::Bench> bench;
  bl55::Time bit = bl55::Frequency{100e3}.period();
  std::string error;
  std::string text;
  std::string warnings;
};

namespace {

using namespace bl55;

constexpr Time time_limit = std::chrono::days(100);

void require(bool condition, const char* cause) {
  if (!condition) throw std::invalid_argument(cause);
}

void require_below(int value, int end, const char* name) {
  if (value >= 0 && value < end) return;
  throw std::invalid_argument(std::string(name) + " must be from 0 to " + std::to_string(end - 1) +
                              ", not " + std::to_string(value));
}

/// No exception may reach C.
template <class Action>
int guarded(bl55_board* board, Action action) noexcept {
  if (board == nullptr) return BL55_ERROR;
  try {
    if constexpr (std::is_void_v<decltype(action())>) {
      action();
      return BL55_OK;
    } else {
      return action();
    }
  } catch (const std::exception& error) {
    board->error = error.what();
    return BL55_ERROR;
  }
}

/// An error is text too, so that a test which compares the result cannot take it for success.
template <class Action>
const char* guarded_text(bl55_board* board, std::string bl55_board::*kept, Action action) {
  if (board == nullptr) return "error: the board is null";
  if (guarded(board, [&] { board->*kept = action(); }) != BL55_OK)
    board->*kept = "error: " + board->error;
  return (board->*kept).c_str();
}

Bench& bench_of(bl55_board* board) {
  require(board->bench.has_value(), "the board has no chip yet");
  return *board->bench;
}

/// For a step that takes up to this many bits on the bus.
Bench& bench_for_bits(bl55_board* board, long long bits) {
  Bench& bench = bench_of(board);
  require(bits <= (time_limit - bench.now()) / board->bit, "time would pass 100 days");
  return bench;
}

const Chip& chip_of(bl55_board* board, int chip) {
  const Board& chips = bench_of(board).board();
  require_below(chip, chips.size(), "chip");
  return chips.chip(chip);
}

void rebuild(bl55_board* board) {
  if (!board->parts.devices.empty()) board->bench.emplace(board->parts);
}

bool send(Bench& bench, int byte, Time bit) {
  for (int mask = 0x80; mask != 0; mask >>= 1) bench.clock((byte & mask) != 0, bit);
  return !bench.clock(true, bit);
}

int receive(Bench& bench, bool acknowledge, Time bit) {
  int byte = 0;
  for (int count = 0; count < 8; ++count) byte = byte << 1 | (bench.clock(true, bit) ? 1 : 0);
  bench.clock(!acknowledge, bit);
  return byte;
}

Bench& start_transfer(bl55_board* board, int address, const unsigned char* bytes, int size) {
  require_below(address, 128, "a 7-bit address");
  require(size == 0 || (size > 0 && bytes != nullptr), "the bytes are missing");
  Bench& bench = bench_for_bits(board, 9LL * size + 11);
  bench.start(board->bit);
  return bench;
}

}  // namespace

bl55_board* bl55_create() { return new (std::nothrow) bl55_board; }

void bl55_destroy(bl55_board* board) { delete board; }

const char* bl55_error(const bl55_board* board) {
  return board == nullptr ? "the board is null" : board->error.c_str();
}

int bl55_add_chip(bl55_board* board, const char* part, int sa0, int subaddress) {
  return guarded(board, [&] {
    require(part != nullptr, "the part is null");
    const Device device{find_part(part), sa0 != 0, static_cast<std::uint8_t>(subaddress)};
    if (device.part == nullptr) {
      throw std::invalid_argument(
          refusal_of_original(part).value_or(std::string("unknown part ") + part));
    }
    require_below(sa0, 2, "sa0");
    require_below(subaddress, 8, "subaddress");
    require(device.part->cascadable || sa0 + subaddress == 0, "this part has no address pins");
    std::vector<Device>& devices = board->parts.devices;
    require(devices.size() < max_devices, "a board holds 16 chips");
    for (const Device& other : devices) {
      require(other.address() != device.address() || other.subaddress != device.subaddress,
              "another chip has this address and subaddress");
    }
    devices.push_back(device);
    rebuild(board);
    return static_cast<int>(devices.size()) - 1;
  });
}

int bl55_set_external_clock(bl55_board* board, double hertz) {
  return guarded(board, [&] {
    require(hertz == 0 || (hertz >= 1 && hertz <= 10e6), "the clock must be 0, or 1 Hz to 10 MHz");
    board->parts.external_clock = hertz == 0 ? std::nullopt : std::optional(Frequency{hertz});
    rebuild(board);
  });
}

int bl55_set_manual_ticks(bl55_board* board, int manual) {
  return guarded(board, [&] {
    board->parts.manual_ticks = manual != 0;
    rebuild(board);
  });
}

int bl55_power_on(bl55_board* board) {
  return guarded(board, [&] { bench_of(board).power_on(); });
}

int bl55_advance(bl55_board* board, long long nanoseconds) {
  return guarded(board, [&] {
    Bench& bench = bench_of(board);
    require(nanoseconds >= 0, "time cannot go back");
    require(nanoseconds <= (time_limit - bench.now()) / std::chrono::nanoseconds(1),
            "time would pass 100 days");
    bench.advance(std::chrono::nanoseconds(nanoseconds));
  });
}

long long bl55_time(const bl55_board* board) {
  return board == nullptr || !board->bench ? 0 : board->bench->now() / std::chrono::nanoseconds(1);
}

int bl55_tick(bl55_board* board, int count) {
  return guarded(board, [&] {
    Bench& bench = bench_of(board);
    require(board->parts.manual_ticks, "ticks are not manual");
    require(count >= 0, "the count is negative");
    for (int done = 0; done < count; ++done) {
      require(bench.board().now() < time_limit, "time would pass 100 days");
      bench.tick();
    }
  });
}

int bl55_set_lines(bl55_board* board, int scl, int sda) {
  return guarded(board, [&] { bench_of(board).set_lines({scl != 0, sda != 0}); });
}

int bl55_sda(bl55_board* board) {
  return guarded(board, [&] { return bench_of(board).sda(); });
}

int bl55_pulls_sda(bl55_board* board, int chip) {
  return guarded(board, [&] { return chip_of(board, chip).pulls_sda(); });
}

int bl55_pull_sync(bl55_board* board, int pulled) {
  return guarded(board, [&] { bench_of(board).pull_sync(pulled != 0); });
}

int bl55_pulls_sync(bl55_board* board, int chip) {
  return guarded(board, [&] {
    const Chip& one = chip_of(board, chip);
    return one.part().cascadable && one.scan().pulls_sync();
  });
}

int bl55_set_bus_speed(bl55_board* board, double hertz) {
  return guarded(board, [&] {
    require(hertz >= 1 && hertz <= 400e3, "the speed must be from 1 Hz to 400 kHz");
    board->bit = Frequency{hertz}.period();
  });
}

int bl55_start(bl55_board* board) {
  return guarded(board, [&] { bench_for_bits(board, 1).start(board->bit); });
}

int bl55_stop(bl55_board* board) {
  return guarded(board, [&] { bench_for_bits(board, 1).stop(board->bit); });
}

int bl55_write_byte(bl55_board* board, int byte) {
  return guarded(board, [&] {
    require_below(byte, 256, "a byte");
    return send(bench_for_bits(board, 9), byte, board->bit);
  });
}

int bl55_read_byte(bl55_board* board, int acknowledge) {
  return guarded(board,
                 [&] { return receive(bench_for_bits(board, 9), acknowledge != 0, board->bit); });
}

int bl55_write(bl55_board* board, int address, const unsigned char* bytes, int size) {
  return guarded(board, [&] {
    Bench& bench = start_transfer(board, address, bytes, size);
    bool acknowledged = send(bench, address << 1, board->bit);
    for (int at = 0; acknowledged && at < size; ++at) {
      acknowledged = send(bench, bytes[at], board->bit);
    }
    bench.stop(board->bit);
    return acknowledged;
  });
}

int bl55_read(bl55_board* board, int address, unsigned char* bytes, int size) {
  return guarded(board, [&] {
    require(size > 0, "a read takes at least one byte");
    Bench& bench = start_transfer(board, address, bytes, size);
    const bool acknowledged = send(bench, address << 1 | 1, board->bit);
    for (int at = 0; acknowledged && at < size; ++at) {
      bytes[at] = receive(bench, at + 1 < size, board->bit);
    }
    bench.stop(board->bit);
    return acknowledged;
  });
}

int bl55_ram(bl55_board* board, int chip, int column) {
  return guarded(board, [&] {
    const Chip& one = chip_of(board, chip);
    require_below(column, one.part().segs, "column");
    return one.state().ram[column];
  });
}

int bl55_register(bl55_board* board, int chip, const char* name) {
  return guarded(board, [&] {
    const Chip& one = chip_of(board, chip);
    require(name != nullptr, "the name is null");
    const std::optional<Register> which = find_register(name);
    if (!which || !registers_of(one.part()).contains(*which)) {
      throw std::invalid_argument(std::string(one.part().name) + " has no register " + name);
    }
    return one.registers()[*which];
  });
}

int bl55_com_level(bl55_board* board, int chip, int pin) {
  return guarded(board, [&] {
    require_below(pin, chip_of(board, chip).part().coms, "pin");
    return chip_of(board, chip).pins().com(pin);
  });
}

int bl55_seg_level(bl55_board* board, int chip, int pin) {
  return guarded(board, [&] {
    require_below(pin, chip_of(board, chip).part().segs, "pin");
    return chip_of(board, chip).pins().seg(pin);
  });
}

int bl55_pixel(bl55_board* board, int chip, int com, int seg) {
  return guarded(board, [&] {
    const Part& part = chip_of(board, chip).part();
    require_below(com, part.coms, "com");
    require_below(seg, part.segs, "seg");
    return (bench_of(board).next_glass(chip)[com] & column_bit(seg)) != 0;
  });
}

int bl55_load_glass(bl55_board* board, const char* path) {
  return guarded(board, [&] {
    require(path != nullptr, "the path is null");
    bench_of(board);
    GlassLayout glass =
        parse_glass_layout(read_start_of(path, GlassLayout::largest_file + 1), path);
    if (const auto misfit = misfit_of(glass, board->parts.devices))
      throw std::invalid_argument(*misfit);
    board->parts.advice.glass = std::move(glass);
    rebuild(board);
  });
}

int bl55_set_vlcd(bl55_board* board, double volts) {
  return guarded(board, [&] {
    require(volts >= 1 && volts <= 10, "VLCD must be from 1 to 10 V");
    board->parts.advice.vlcd = Millivolts{static_cast<int>(std::lround(1000 * volts))};
    rebuild(board);
  });
}

int bl55_record(bl55_board* board) {
  return guarded(board, [&] {
    board->parts.records = true;
    rebuild(board);
  });
}

const char* bl55_text(bl55_board* board) {
  return guarded_text(board, &bl55_board::text, [&] {
    const std::optional<GlassLayout>& glass = board->parts.advice.glass;
    if (!glass) throw std::invalid_argument("the board has no glass; call bl55_load_glass");
    return text_on(*glass, bench_of(board).shown());
  });
}

const char* bl55_warnings(bl55_board* board) {
  return guarded_text(board, &bl55_board::warnings, [&] {
    std::string text;
    for (const Warning& warning : bench_of(board).warnings()) text += to_text(warning) + "\n";
    return text;
  });
}

int bl55_save_recording(bl55_board* board, const char* path) {
  return guarded(board, [&] {
    require(path != nullptr, "the path is null");
    const std::optional<std::string> text = bench_of(board).recording();
    if (!text) throw std::invalid_argument("nothing is recorded; call bl55_record first");
    write_whole(path, *text);
  });
}
