/* Calls every function of release 0.1.0's C interface. */
#include <bl55/bl55.h>
#include <stdio.h>

static int failures;

static void expect(int holds, int line) {
  if (!holds) printf("line %d does not hold\n", line);
  failures += !holds;
}
#define EXPECT(condition) expect(condition, __LINE__)

int main(void) {
  const unsigned char show[] = {0xC8, 0x00, 0x80};
  unsigned char back = 0;
  bl55_board* board = bl55_create();
  EXPECT(bl55_add_chip(board, "BL55099", 0, 0) == BL55_ERROR && bl55_error(board)[0] != 0);
  EXPECT(bl55_add_chip(board, "BL55072A", 0, 0) == 0);
  EXPECT(bl55_set_external_clock(board, 0) == BL55_OK);
  EXPECT(bl55_set_manual_ticks(board, 1) == BL55_OK && bl55_power_on(board) == BL55_OK);
  EXPECT(bl55_advance(board, 1000000) == BL55_OK && bl55_time(board) == 1000000);
  EXPECT(bl55_set_bus_speed(board, 400e3) == BL55_OK);
  EXPECT(bl55_write(board, 0x3E, show, 3) == 1);
  EXPECT(bl55_ram(board, 0, 0) == 1 && bl55_register(board, 0, "display") == 1);
  EXPECT(bl55_pixel(board, 0, 0, 0) == 1 && bl55_tick(board, 1) == BL55_OK);
  EXPECT(bl55_com_level(board, 0, 0) == 0 && bl55_seg_level(board, 0, 0) == 12);
  EXPECT(bl55_start(board) == BL55_OK && bl55_write_byte(board, 0x7C) == 1);
  EXPECT(bl55_write_byte(board, 0x00) == 1 && bl55_start(board) == BL55_OK);
  EXPECT(bl55_write_byte(board, 0x7D) == 1 && bl55_read_byte(board, 0) == 0x80);
  EXPECT(bl55_stop(board) == BL55_OK && bl55_read(board, 0x3E, &back, 1) == 1);
  EXPECT(bl55_set_lines(board, 1, 1) == BL55_OK && bl55_sda(board) == 1);
  EXPECT(bl55_pulls_sda(board, 0) == 0 && bl55_pulls_sync(board, 0) == 0);
  EXPECT(bl55_pull_sync(board, 0) == BL55_OK);
  bl55_destroy(board);
  return failures != 0;
}
