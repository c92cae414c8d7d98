#include <gtest/gtest.h>

#include <cmath>
#include <memory>
#include <vector>

#include "bl55/bl55.h"

namespace {

class CApi : public testing::Test {
 protected:
  ~CApi() override { bl55_destroy(board); }

  int write(int address, const std::vector<unsigned char>& bytes) {
    return bl55_write(board, address, bytes.data(), static_cast<int>(bytes.size()));
  }

  void hold(int scl, int sda, long long nanoseconds = 2000) {
    bl55_set_lines(board, scl, sda);
    bl55_advance(board, nanoseconds);
  }

  /// Whether 7C is acknowledged when SCL has one more pulse in it.
  int acknowledges_with_pulse(long long nanoseconds) {
    bl55_power_on(board);
    hold(1, 0);
    hold(0, 0);
    hold(1, 0, nanoseconds);
    for (const int sda : {0, 1, 1, 1, 1, 1, 0, 0}) {
      hold(0, sda);
      hold(1, sda);
    }
    hold(0, 1);
    return bl55_pulls_sda(board, 0);
  }

  bl55_board* board = bl55_create();
};

TEST_F(CApi, DataSpillsIntoTheNextChipOfACascade) {
  ASSERT_EQ(bl55_add_chip(board, "bl55076", 0, 0), 0);
  ASSERT_EQ(bl55_add_chip(board, "BL55076", 0, 1), 1);
  EXPECT_EQ(write(0x38, {0xC8, 0xE0, 0x27, 0xA5}), 1);
  EXPECT_EQ(bl55_time(board), (2 + 5 * 9) * 10'000);
  EXPECT_EQ(bl55_ram(board, 0, 39), 0x5);
  EXPECT_EQ(bl55_ram(board, 1, 0), 0xA);
  EXPECT_EQ(bl55_register(board, 1, "pointer"), 1);
  for (int com = 0; com < 4; ++com) EXPECT_EQ(bl55_pixel(board, 1, com, 0), com % 2);
  EXPECT_EQ(write(0x39, {}), 0);
}

TEST_F(CApi, PinsPassThroughTheSpikeFilter) {
  bl55_add_chip(board, "BL55080", 0, 0);
  EXPECT_EQ(acknowledges_with_pulse(101), 0);
  EXPECT_EQ(acknowledges_with_pulse(100), 1);
  EXPECT_EQ(bl55_sda(board), 0);
}

TEST_F(CApi, ARepeatedStartReadsBack) {
  bl55_add_chip(board, "BL55080", 0, 0);
  bl55_set_bus_speed(board, 400e3);
  write(0x3E, {0x03, 0x12, 0x34});
  bl55_start(board);
  EXPECT_EQ(bl55_write_byte(board, 0x7C) + bl55_write_byte(board, 0x03), 2);
  bl55_start(board);
  EXPECT_EQ(bl55_write_byte(board, 0x7D), 1);
  EXPECT_EQ(bl55_read_byte(board, 1), 0x12);
  EXPECT_EQ(bl55_read_byte(board, 0), 0x34);
  bl55_stop(board);
  EXPECT_EQ(bl55_sda(board), 1);
}

TEST_F(CApi, ManualTicksDoNotComeWithTime) {
  bl55_add_chip(board, "BL55076", 0, 0);
  bl55_set_manual_ticks(board, 1);
  bl55_advance(board, 1'000'000);
  EXPECT_EQ(bl55_pulls_sync(board, 0), 0);
  write(0x38, {0x48});
  EXPECT_EQ(bl55_com_level(board, 0, 0), 12);
  EXPECT_EQ(bl55_com_level(board, 0, 1), 12);
  bl55_tick(board, 1);
  EXPECT_EQ(bl55_com_level(board, 0, 0), 0);
  EXPECT_EQ(bl55_com_level(board, 0, 1), 8);
  EXPECT_EQ(bl55_seg_level(board, 0, 0), 4);
}

TEST_F(CApi, NothingIsLitWithoutTheClockThatWasSelected) {
  bl55_add_chip(board, "BL55072A", 0, 0);
  for (const int kilohertz : {0, 40}) {
    bl55_set_external_clock(board, kilohertz * 1e3);
    write(0x3E, {0xE9, 0xC8, 0x00, 0xFF});
    EXPECT_EQ(bl55_pixel(board, 0, 0, 0), kilohertz != 0);
  }
}

TEST_F(CApi, BadArgumentsAreRefusedWithTheirCause) {
  EXPECT_EQ(bl55_start(nullptr), BL55_ERROR);
  EXPECT_EQ(bl55_start(board), BL55_ERROR);
  EXPECT_EQ(bl55_add_chip(board, "BL1", 0, 0), BL55_ERROR);
  EXPECT_STREQ(bl55_error(board), "unknown part BL1");
  EXPECT_EQ(bl55_add_chip(board, "BL55080", 1, 0), BL55_ERROR);
  ASSERT_EQ(bl55_add_chip(board, "BL55080", 0, 0), 0);
  for (const int status :
       {bl55_add_chip(board, "BL55072A", 0, 0), bl55_advance(board, -1),
        bl55_advance(board, INT64_MAX), bl55_tick(board, 1), bl55_set_bus_speed(board, NAN),
        bl55_write(board, 0xF8, nullptr, 0), bl55_write(board, 0x3E, nullptr, 1),
        bl55_write_byte(board, 256), bl55_ram(board, 1, 0), bl55_ram(board, 0, 35),
        bl55_register(board, 0, "mux"), bl55_pixel(board, 0, 8, 0)}) {
    EXPECT_EQ(status, BL55_ERROR);
  }
  EXPECT_EQ(bl55_time(board), 0);
}

}  // namespace
