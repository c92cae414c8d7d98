/* The reference model's C interface: up to 16 chips on one I2C bus, with their clocks.
 *
 * It is meant to stay as it is: only an opaque pointer, numbers and strings cross it. A function
 * that returns int gives BL55_ERROR for a bad argument, changes nothing, and leaves the cause in
 * bl55_error. Use a board from one thread at a time. */
#ifndef BL55_BL55_H
#define BL55_BL55_H

#ifdef __cplusplus
extern "C" {
#endif

enum { BL55_OK = 0, BL55_ERROR = -1 };

typedef struct bl55_board bl55_board;

/* ---- Setting up ---- */

/* A board with no chip yet. Null if memory is short. */
bl55_board* bl55_create(void);
void bl55_destroy(bl55_board* board);
/* The cause of the latest BL55_ERROR. It lasts until the next one. */
const char* bl55_error(const bl55_board* board);

/* Adds a part such as "BL55076", with its address pins, and returns its number, from 0.
 * This and the next two functions start the board again from power-on, at time 0. */
int bl55_add_chip(bl55_board* board, const char* part, int sa0, int subaddress);
/* Puts a clock on the chips' clock pins; 0 takes it away. */
int bl55_set_external_clock(bl55_board* board, double hertz);
/* With `manual` set, oscillators tick only in bl55_tick, and not as time passes. That is for a
 * test bench that gives the ticks to its own design too. */
int bl55_set_manual_ticks(bl55_board* board, int manual);
/* A power-on reset, which also releases the master's lines. Time goes on. */
int bl55_power_on(bl55_board* board);

/* ---- Time ---- */

/* A board's time is limited to 100 days. */
int bl55_advance(bl55_board* board, long long nanoseconds);
long long bl55_time(const bl55_board* board);
/* Under manual ticks: `count` ticks of the clock that chip 0 runs on, if it has one. */
int bl55_tick(bl55_board* board, int count);

/* ---- The bus, pin by pin ---- */

/* The master's lines from now on: 0 pulls low. A chip ignores pulses of up to 100 ns, so it acts on
 * an edge only once more time than that has passed, or more than 300 ns for a START or a STOP. */
int bl55_set_lines(bl55_board* board, int scl, int sda);
/* The wire, with the chips' pulls. */
int bl55_sda(bl55_board* board);
int bl55_pulls_sda(bl55_board* board, int chip);
/* Something other than a chip pulls SYNC low. */
int bl55_pull_sync(bl55_board* board, int pulled);
int bl55_pulls_sync(bl55_board* board, int chip);

/* ---- The bus, byte by byte. These move the same pins, and take the time that a master would. */

/* From 1 Hz to 400 kHz; 100 kHz at first. */
int bl55_set_bus_speed(bl55_board* board, double hertz);
/* A START, or a repeated one. */
int bl55_start(bl55_board* board);
int bl55_stop(bl55_board* board);
/* 1 if the byte was acknowledged, 0 if not. */
int bl55_write_byte(bl55_board* board, int byte);
int bl55_read_byte(bl55_board* board, int acknowledge);

/* ---- The bus, transfer by transfer: START, the 7-bit address, the bytes, STOP ---- */

/* Stops at the first byte without an ACK. 1 if the address and all bytes had one, 0 if not. */
int bl55_write(bl55_board* board, int address, const unsigned char* bytes, int size);
/* 1 if the address was acknowledged. If not, 0, and `bytes` is left alone. */
int bl55_read(bl55_board* board, int address, unsigned char* bytes, int size);

/* ---- Looking inside. None of these changes anything. ---- */

/* Row r is bit r. */
int bl55_ram(bl55_board* board, int chip, int column);
/* By a name from docs/chips.md, such as "display". */
int bl55_register(bl55_board* board, int chip, const char* name);
/* A pin's level now, in twelfths of the drive voltage. */
int bl55_com_level(bl55_board* board, int chip, int pin);
int bl55_seg_level(bl55_board* board, int chip, int pin);
/* 1 if the next whole frame will light this pixel; 0 if not, or if no frame will come. */
int bl55_pixel(bl55_board* board, int chip, int com, int seg);

/* ---- Testing firmware ----
 *
 * The first three start the board again from power-on, at time 0. The text that a function returns
 * lasts until that function's next call. After an error it is "error: " and the cause. */

/* Reads a glass file (docs/explain.md), which must fit the chips that have been added. */
int bl55_load_glass(bl55_board* board, const char* path);
/* The LCD supply, from 1 to 10 V, against which BL55080's contrast is checked. */
int bl55_set_vlcd(bl55_board* board, double volts);
/* Keeps the traffic from here on, for bl55_save_recording. */
int bl55_record(bl55_board* board);

/* What a person reads on the glass in the next whole frame, such as " 12.34 [battery]". */
const char* bl55_text(bl55_board* board);
/* What `bl55 explain` would warn of if the traffic ended now, a line each; "" if nothing. */
const char* bl55_warnings(bl55_board* board);
/* Writes the traffic so far as a vector for `bl55 run`. The recording goes on. */
int bl55_save_recording(bl55_board* board, const char* path);

#ifdef __cplusplus
}
#endif

#endif
