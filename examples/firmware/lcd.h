/* A small firmware driver for a BL55072A that shows a number on seven-segment digits.
 * meter.glass describes the glass. */
#ifndef LCD_H
#define LCD_H

#include <stdbool.h>
#include <stdint.h>

enum { LCD_DIGITS = 6 };

/* The board's I2C master. Each returns whether the device acknowledged. */
bool i2c_write(uint8_t address, const uint8_t* bytes, int size);
bool i2c_read(uint8_t address, uint8_t* bytes, int size);

/* Resets the chip, clears its RAM and turns the display on. */
bool lcd_start(void);
/* Shows the number without leading zeros, with its last `decimals` digits after the point, and
 * reads it back. False too if it does not fit. */
bool lcd_show(int32_t number, int decimals);
bool lcd_show_battery(bool low);

#endif
