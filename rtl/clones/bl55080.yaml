# Our clone of BL55080, in the same format as anyone else's.
format: 1
chip: BL55080
top: bl55080
sources:
  - ../bl55_pkg.sv
  - ../common/bl55_spike_filter.sv
  - ../common/bl55_i2c_events.sv
  - ../common/bl55_i2c_target.sv
  - ../common/bl55_ram.sv
  - ../common/bl55_drive.sv
  - ../common/bl55_pins.sv
  - ../bu/bl55_bu_commands.sv
  - ../bu/bl55_bu_access.sv
  - ../bu/bl55_bu_blink.sv
  - ../bu/bl55_bu_scan.sv
  - ../bu/bl55_bu_core.sv
  - ../parts/bl55080.sv
clock: 12MHz
latency: 16
probes:
  ram: >-
    {dut.u_core.u_ram.rows_q[7][$column], dut.u_core.u_ram.rows_q[6][$column],
    dut.u_core.u_ram.rows_q[5][$column], dut.u_core.u_ram.rows_q[4][$column],
    dut.u_core.u_ram.rows_q[3][$column], dut.u_core.u_ram.rows_q[2][$column],
    dut.u_core.u_ram.rows_q[1][$column], dut.u_core.u_ram.rows_q[0][$column]}
  pointer: dut.u_core.pointer
  evr: dut.u_core.mode.evr
  frame_rate: dut.u_core.mode.frame_rate
  power: dut.u_core.mode.power
  frame_inversion: dut.u_core.mode.frame_inversion
  display: dut.u_core.mode.display
  all_on: dut.u_core.mode.all_on
  all_off: dut.u_core.mode.all_off
