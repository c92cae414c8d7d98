// The reference model for any test bench. bl55.h describes each function.
package bl55_dpi_pkg;
  import "DPI-C" function chandle bl55_create();
  import "DPI-C" function void bl55_destroy(chandle board);
  import "DPI-C" function string bl55_error(chandle board);
  import "DPI-C" function int bl55_add_chip(chandle board, string part, int sa0, int subaddress);
  import "DPI-C" function int bl55_set_external_clock(chandle board, real hertz);
  import "DPI-C" function int bl55_set_manual_ticks(chandle board, int manual);
  import "DPI-C" function int bl55_power_on(chandle board);

  import "DPI-C" function int bl55_advance(chandle board, longint nanoseconds);
  import "DPI-C" function longint bl55_time(chandle board);
  import "DPI-C" function int bl55_tick(chandle board, int count);

  import "DPI-C" function int bl55_set_lines(chandle board, int scl, int sda);
  import "DPI-C" function int bl55_sda(chandle board);
  import "DPI-C" function int bl55_pulls_sda(chandle board, int chip);
  import "DPI-C" function int bl55_pull_sync(chandle board, int pulled);
  import "DPI-C" function int bl55_pulls_sync(chandle board, int chip);

  import "DPI-C" function int bl55_set_bus_speed(chandle board, real hertz);
  import "DPI-C" function int bl55_start(chandle board);
  import "DPI-C" function int bl55_stop(chandle board);
  import "DPI-C" function int bl55_write_byte(chandle board, int value);
  import "DPI-C" function int bl55_read_byte(chandle board, int acknowledge);

  import "DPI-C" function int bl55_ram(chandle board, int chip, int column);
  import "DPI-C" function int bl55_register(chandle board, int chip, string name);
  import "DPI-C" function int bl55_com_level(chandle board, int chip, int pin);
  import "DPI-C" function int bl55_seg_level(chandle board, int chip, int pin);
  import "DPI-C" function int bl55_pixel(chandle board, int chip, int com, int seg);

  import "DPI-C" function int bl55_load_glass(chandle board, string path);
  import "DPI-C" function int bl55_set_vlcd(chandle board, real volts);
  import "DPI-C" function int bl55_record(chandle board);
  import "DPI-C" function string bl55_text(chandle board);
  import "DPI-C" function string bl55_warnings(chandle board);
  import "DPI-C" function int bl55_save_recording(chandle board, string path);

  // Ends the simulation if a call that gives only a status has failed.
  function automatic void bl55_check(chandle board, int status);
    if (status < 0) $fatal(1, "bl55: %s", bl55_error(board));
  endfunction

  // Brings the board up to the bench's time, in nanoseconds.
  function automatic void bl55_advance_to(chandle board, longint nanoseconds);
    bl55_check(board, bl55_advance(board, nanoseconds - bl55_time(board)));
  endfunction
endpackage
