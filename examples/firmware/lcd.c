#include "lcd.h"

#include <string.h>

enum {
  ADDRESS = 0x3E,
  RAM_BYTES = 18,
  COLUMN_0 = 0x00, /* ADSET, with data to follow */
  SOFT_RESET = 0xEA,
  DISPLAY_ON = 0xC8,
  ICON_COLUMN = 2 * LCD_DIGITS,
  BATTERY = 0x80,
  MINUS = 0x02,
  POINT = 0x01,
};

/* A digit takes two SEG pins. From COM0 to COM3 the first has a b c d, and the second e f g and
 * the point. */
static const uint8_t shapes[10] = {0xFC, 0x60, 0xDA, 0xF2, 0x66, 0xB6, 0xBE, 0xE0, 0xFE, 0xF6};

bool lcd_start(void) {
  /* RAM holds anything at power-on, so it is cleared before it is shown. */
  const uint8_t clear[2 + RAM_BYTES] = {SOFT_RESET, COLUMN_0};
  const uint8_t on[] = {DISPLAY_ON};
  return i2c_write(ADDRESS, clear, sizeof clear) && i2c_write(ADDRESS, on, sizeof on);
}

bool lcd_show_battery(bool low) {
  const uint8_t message[] = {ICON_COLUMN, low ? BATTERY : 0};
  return i2c_write(ADDRESS, message, sizeof message);
}

bool lcd_show(int32_t number, int decimals) {
  uint8_t message[1 + LCD_DIGITS] = {COLUMN_0};
  uint8_t stored[LCD_DIGITS];
  uint32_t rest = number < 0 ? 0U - (uint32_t)number : (uint32_t)number;
  if (decimals < 0 || decimals >= LCD_DIGITS) return false;
  const int units = LCD_DIGITS - decimals;
  int place = LCD_DIGITS;
  for (; place > 0 && (rest != 0 || place >= units); --place) {
    message[place] = shapes[rest % 10];
    rest /= 10;
  }
  if (rest != 0 || (number < 0 && place == 0)) return false;
  if (number < 0) message[place] = MINUS;
  if (decimals > 0) message[units] |= POINT;
  return i2c_write(ADDRESS, message, sizeof message) && i2c_write(ADDRESS, message, 1) &&
         i2c_read(ADDRESS, stored, sizeof stored) &&
         memcmp(stored, message + 1, sizeof stored) == 0;
}
