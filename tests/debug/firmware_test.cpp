// The C interface as a firmware test uses it: text, warnings, and traffic recorded as a vector.
#include <gmock/gmock.h>

#include "bl55/bl55.h"
#include "bl55/play/player.hpp"
#include "bl55/support/installation.hpp"
#include "bl55/vector/reader.hpp"
#include "debug/faulty_rtl.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

class Firmware : public testing::Test {
 protected:
  ~Firmware() override { bl55_destroy(board); }

  void write(int address, const std::vector<unsigned char>& bytes) {
    bl55_write(board, address, bytes.data(), static_cast<int>(bytes.size()));
  }

  /// One clock from two GPIO pins, at 20 kHz.
  void clock(int sda) {
    for (const int scl : {0, 1}) {
      bl55_set_lines(board, scl, sda);
      bl55_advance(board, 25'000);
    }
    bl55_set_lines(board, 0, sda);
  }

  std::string recording() {
    const std::string path = folder.path() / "recorded.yaml";
    EXPECT_EQ(bl55_save_recording(board, path.c_str()), BL55_OK) << bl55_error(board);
    return read_file(path);
  }

  bl55_board* board = bl55_create();
  Folder folder;
};

TEST_F(Firmware, TheExamplesTrafficPassesInLockstep) {
  const std::string example = installation_root() / "bin/lcd_test";
  const std::string vector = folder.path() / "meter.yaml";
  ASSERT_EQ(run_process({example, source_path("examples/firmware/meter.glass"), vector}).status, 0);
  EXPECT_EQ(run_bl55({"run", vector}).status, 0);
  EXPECT_EQ(
      run_bl55({"run", vector, "--clone", source_path("examples/clones/bl55072a.yaml")}).status, 0);
  const std::string other = folder.write("other.glass", "icon battery com1/seg12");
  EXPECT_EQ(run_process({example, other}).status, 1);
}

TEST_F(Firmware, ARecordingFindsABugInAClone) {
  bl55_add_chip(board, "BL55076", 0, 0);
  bl55_record(board);
  write(0x38, {0xC8, 0x00, 0x81, 0x42});
  const Vector vector = parse_vector(recording());
  EXPECT_FALSE(run_vector(vector, faulty_setup(Bug::None)).finding);
  EXPECT_TRUE(run_vector(vector, faulty_setup(Bug::ShiftedGlass)).finding);
}

TEST_F(Firmware, RecordsPinsBytesAndTransfersWithTheirTiming) {
  bl55_record(board);
  bl55_add_chip(board, "BL55076", 1, 2);
  bl55_add_chip(board, "BL55080", 0, 0);
  bl55_set_external_clock(board, 150e3);
  bl55_advance(board, 5'000'000);
  write(0x39, {0xE2, 0x01, 0xA7});
  write(0x20, {0x55});
  bl55_power_on(board);
  bl55_advance(board, 1'000'000);
  bl55_start(board);
  for (const int bit : {0, 1, 1, 1, 1, 1, 0, 0, 1, 1, 0, 1}) clock(bit);
  bl55_stop(board);
  bl55_set_bus_speed(board, 400e3);
  write(0x3E, {0x03, 0x5A});
  bl55_advance(board, 30'000'000);
  write(0x3E, {0x03});
  std::array<unsigned char, 2> bytes{};
  bl55_read(board, 0x3E, bytes.data(), 2);

  const std::string text = recording();
  for (const char* piece : {"{chip: BL55076, sa0: 1, subaddress: 2}", "external_clock: 150000Hz",
                            "S 72+ E2+ 01+ A7+ P", "S 40- P", "reset: power", "speed: 20000Hz",
                            "7C+ 0b101 P", "speed: 400000Hz", "S 7D+ R=5A RN=00 P"}) {
    EXPECT_THAT(text, HasSubstr(piece));
  }
  Vector vector = parse_vector(text);
  EXPECT_FALSE(play(vector).finding) << text;
  vector.steps.resize(vector.steps.size() - 3);  // The last frame, and an `expect` for each chip.
  EXPECT_NEAR(to_seconds(play(vector).time), 1e-9 * static_cast<double>(bl55_time(board)), 100e-6)
      << text;
}

TEST_F(Firmware, WarnsAsExplainDoesAndOnlyOfWhatStillHolds) {
  bl55_add_chip(board, "BL55080", 0, 0);
  ASSERT_EQ(bl55_set_vlcd(board, 3.3), BL55_OK);
  write(0x3E, std::vector<unsigned char>(36));
  EXPECT_STREQ(bl55_warnings(board),
               "data was written, but the display was never switched on [bu.priority]\n");
  write(0x3E, {0x71});
  EXPECT_STREQ(bl55_warnings(board), "");
  write(0x3E, {0x5F});
  EXPECT_THAT(bl55_warnings(board), StartsWith("evr=31 is prohibited at VLCD 3.3 V"));
}

TEST_F(Firmware, MeasuresTheBusSpeedUnderManualTicksToo) {
  bl55_add_chip(board, "BL55076", 0, 0);
  bl55_set_manual_ticks(board, 1);
  write(0x38, {0x40});
  EXPECT_STREQ(bl55_warnings(board), "");
  bl55_set_bus_speed(board, 110e3);
  write(0x38, {0x40});
  EXPECT_THAT(bl55_warnings(board), StartsWith("the bus is too fast"));
}

TEST_F(Firmware, TextSpansACascade) {
  bl55_add_chip(board, "BL55066", 0, 0);
  const std::string glass =
      folder.write("two.glass", "symbol A com3/seg23\ndevice 1\nsymbol B com0/seg0");
  EXPECT_EQ(bl55_load_glass(board, glass.c_str()), BL55_ERROR);
  EXPECT_THAT(bl55_error(board), HasSubstr("two.glass:3: the board has no device 1"));
  bl55_add_chip(board, "BL55066", 0, 1);
  ASSERT_EQ(bl55_load_glass(board, glass.c_str()), BL55_OK);
  write(0x3E, {0x48});
  EXPECT_STREQ(bl55_text(board), "??");
  write(0x3E, {0x17, 0x18});
  EXPECT_STREQ(bl55_text(board), "AB");
  EXPECT_STREQ(bl55_warnings(board), "");
}

TEST_F(Firmware, TextLacksTheRowsThatResetsKeepTheScanFrom) {
  bl55_add_chip(board, "BL55072A", 0, 0);
  bl55_load_glass(board, folder.write("a.glass", "symbol A com0/seg0\nsymbol B com3/seg0").c_str());
  for (int refresh = 0; refresh < 20; ++refresh) {
    write(0x3E, {0xEA, 0xC8, 0x00, 0xFF});
    bl55_advance(board, 7'000'000);
  }
  EXPECT_STREQ(bl55_text(board), "A");
  EXPECT_THAT(bl55_warnings(board), HasSubstr("COM3 is never selected"));
  bl55_advance(board, 50'000'000);
  EXPECT_STREQ(bl55_text(board), "AB");
}

TEST_F(Firmware, RecordsOnePulseForAPullOnSync) {
  bl55_add_chip(board, "BL55076", 0, 0);
  bl55_record(board);
  write(0x38, {0xC8, 0x00, 0x81});
  for (const int pulled : {1, 1, 0}) {
    EXPECT_EQ(bl55_pull_sync(board, pulled), BL55_OK);
    bl55_advance(board, 5'000);
  }
  const Vector vector = parse_vector(recording());
  EXPECT_EQ(std::ranges::count_if(vector.steps,
                                  [](const Step& step) {
                                    return std::holds_alternative<SyncPulseStep>(step.action);
                                  }),
            1);
  EXPECT_FALSE(run_vector(vector, {}).finding);
}

TEST_F(Firmware, AnErrorNeverLooksLikeSuccess) {
  EXPECT_THAT(bl55_warnings(board), StartsWith("error: the board has no chip"));
  EXPECT_THAT(bl55_warnings(nullptr), StartsWith("error: "));
  EXPECT_EQ(bl55_add_chip(board, "BU9792FUV", 0, 0), BL55_ERROR);
  EXPECT_THAT(bl55_error(board), HasSubstr("BL55072A is the nearest"));
  bl55_add_chip(board, "BL55076", 0, 0);
  EXPECT_THAT(bl55_text(board), StartsWith("error: the board has no glass"));
  EXPECT_EQ(bl55_load_glass(board, folder.path().c_str()), BL55_ERROR);
  EXPECT_THAT(bl55_error(board), HasSubstr("cannot read"));

  const std::string kept = folder.write("kept.yaml", "mine");
  EXPECT_EQ(bl55_save_recording(board, kept.c_str()), BL55_ERROR);
  bl55_record(board);
  EXPECT_EQ(bl55_save_recording(board, (folder.path() / "no/such.yaml").c_str()), BL55_ERROR);
  EXPECT_THAT(bl55_error(board), AllOf(HasSubstr("such.yaml"), HasSubstr("cannot write")));
  bl55_advance(board, 13 * 3'600'000'000'000);
  EXPECT_EQ(bl55_save_recording(board, kept.c_str()), BL55_ERROR);
  EXPECT_EQ(read_file(kept), "mine");
}

}  // namespace
}  // namespace bl55::test
