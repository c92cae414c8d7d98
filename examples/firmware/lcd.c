#include "lcd.h"

#include <string.h>

enum {
  ADDRESS = 0x3E,
  RAM_BYTES = 18,
  COLUMN_0 = 0x00, /* ADSET, with data to follow */
  SOFT_RESET = 0xEA,
  DISPLAY_ON = 0xC8,
};

/* A digit takes two SEG pins. From COM0 to COM3 the first has a b c d, and the second e f g. */
static const uint8_t shapes[10] = {0xFC, 0x60, 0xDA, 0xF2, 0x66, 0xB6, 0xBE, 0xE0, 0xFE, 0xF6};

bool lcd_start(void) {
  /* RAM holds anything at power-on, so it is cleared before it is shown. */
  const uint8_t clear[2 + RAM_BYTES] = {SOFT_RESET, COLUMN_0};
  const uint8_t on[] = {DISPLAY_ON};
  return i2c_write(ADDRESS, clear, sizeof clear) && i2c_write(ADDRESS, on, sizeof on);
}

bool lcd_show(uint32_t number) {
  uint8_t message[1 + LCD_DIGITS] = {COLUMN_0};
  uint8_t stored[LCD_DIGITS];
  for (int place = LCD_DIGITS; place > 0 && (number != 0 || place == LCD_DIGITS); --place) {
    message[place] = shapes[number % 10];
    number /= 10;
  }
  return number == 0 && i2c_write(ADDRESS, message, sizeof message) &&
         i2c_write(ADDRESS, message, 1) && i2c_read(ADDRESS, stored, sizeof stored) &&
         memcmp(stored, message + 1, sizeof stored) == 0;
}
