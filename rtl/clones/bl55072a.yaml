# Our clone of BL55072A, in the same format as anyone else's.
format: 1
chip: BL55072A
top: bl55072a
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
  - ../parts/bl55072a.sv
clock: 12MHz
latency: 16
probes:
  ram: >-
    {dut.u_core.u_ram.rows_q[3][$column], dut.u_core.u_ram.rows_q[2][$column],
    dut.u_core.u_ram.rows_q[1][$column], dut.u_core.u_ram.rows_q[0][$column]}
  pointer: dut.u_core.pointer
  pointer_msb: dut.u_core.u_commands.pointer_msb_q
  frame_rate: dut.u_core.mode.frame_rate
  frame_inversion: dut.u_core.mode.frame_inversion
  power: dut.u_core.mode.power
  display: dut.u_core.mode.display
  half_bias: dut.u_core.mode.half_bias
  external_clock: dut.u_core.mode.external_clock
  blink: dut.u_core.mode.blink
  all_on: dut.u_core.mode.all_on
  all_off: dut.u_core.mode.all_off
