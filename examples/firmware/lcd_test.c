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

/* Lets a tenth of a second pass, and compares what the glass shows. */
static bool shows(const char* text) {
  bl55_advance(board, 100000000);
  if (strcmp(bl55_text(board), text) == 0) return true;
  printf("the glass shows \"%s\"\n", bl55_text(board));
  return false;
}

static void fit_chip(const char* part, const char* glass) {
  bl55_destroy(board);
  board = bl55_create();
  CHECK(bl55_add_chip(board, part, 0, 0) == 0);
  CHECK(bl55_load_glass(board, glass) == BL55_OK);
  CHECK(bl55_record(board) == BL55_OK);
  bl55_advance(board, 1000000); /* The chip needs time after power-on. */
}

/* Usage: lcd_test meter.glass [RECORDING.yaml] */
int main(int count, char** arguments) {
  const char* glass = count > 1 ? arguments[1] : "meter.glass";
  fit_chip("BL55072A", glass);
  CHECK(lcd_start() && shows("      "));
  CHECK(lcd_show(1234, 2) && shows("  12.34"));
  CHECK(lcd_show(-5, 2) && shows("  -0.05"));
  CHECK(lcd_show(567890, 0) && shows("567890"));
  CHECK(!lcd_show(-567890, 0) && !lcd_show(1000000, 0) && shows("567890"));
  CHECK(lcd_show(0, 0) && lcd_show_battery(true) && shows("     0 [battery]"));

  printf("%s", bl55_warnings(board));
  CHECK(strcmp(bl55_warnings(board), "") == 0);
  if (count > 2) CHECK(bl55_save_recording(board, arguments[2]) == BL55_OK);

  fit_chip("BL55076", glass); /* It has another address. */
  CHECK(!lcd_start());
  CHECK(strstr(bl55_warnings(board), "no transfer is for the BL55076") != NULL);

  bl55_destroy(board);
  printf("%d checks failed\n", failures);
  return failures != 0;
}
