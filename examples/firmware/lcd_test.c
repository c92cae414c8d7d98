/* Tests the driver on a PC, with the model in place of the board. */
#include "lcd.h"

#include <bl55/bl55.h>
#include <stdio.h>
#include <string.h>

static bl55_board* board;
static int failures;

#define CHECK(condition) check(condition, #condition, __LINE__)

static void check(bool passed, const char* text, int line) {
  if (passed) return;
  printf("lcd_test.c:%d: failed: %s\n", line, text);
  ++failures;
}

bool i2c_write(uint8_t address, const uint8_t* bytes, int size) {
  return bl55_write(board, address, bytes, size) == 1;
}

bool i2c_read(uint8_t address, uint8_t* bytes, int size) {
  return bl55_read(board, address, bytes, size) == 1;
}

/* Whether just these segments of a digit are lit on the glass. */
static bool shows(int digit, const char* segments) {
  for (int index = 0; index < 8; ++index) {
    const int wanted = strchr(segments, 'a' + index) != NULL;
    if (bl55_pixel(board, 0, index % 4, 2 * digit + index / 4) != wanted) return false;
  }
  return true;
}

static void fit_chip(const char* part) {
  bl55_destroy(board);
  board = bl55_create();
  CHECK(bl55_add_chip(board, part, 0, 0) == 0);
}

int main(void) {
  fit_chip("BL55072A");
  CHECK(lcd_start());
  CHECK(bl55_register(board, 0, "display") == 1);

  CHECK(lcd_show(472));
  CHECK(shows(2, "") && shows(3, "bcfg") && shows(4, "abc") && shows(5, "abdeg"));
  CHECK(lcd_show(0));
  CHECK(shows(4, "") && shows(5, "abcdef"));
  CHECK(!lcd_show(1000000));
  CHECK(shows(5, "abcdef"));

  fit_chip("BL55076"); /* It has another address. */
  CHECK(!lcd_start());

  bl55_destroy(board);
  printf("%d checks failed\n", failures);
  return failures != 0;
}
