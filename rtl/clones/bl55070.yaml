# Our clone of BL55070, in the same format as anyone else's.
format: 1
chip: BL55070
top: bl55070
sources:
  - ../bl55_pkg.sv
  - ../common/bl55_spike_filter.sv
  - ../common/bl55_i2c_events.sv
  - ../common/bl55_i2c_target.sv
  - ../common/bl55_ram.sv
  - ../common/bl55_drive.sv
  - ../common/bl55_pins.sv
  - ../pcf/bl55_pcf_commands.sv
  - ../pcf/bl55_pcf_writer.sv
  - ../pcf/bl55_pcf_scan.sv
  - ../pcf/bl55_pcf_core.sv
  - ../parts/bl55070.sv
clock: 12MHz
latency: 16
probes:
  ram: >-
    {dut.u_core.u_ram.rows_q[3][$column], dut.u_core.u_ram.rows_q[2][$column],
    dut.u_core.u_ram.rows_q[1][$column], dut.u_core.u_ram.rows_q[0][$column]}
  pointer: dut.u_core.pointer
  subaddress: dut.u_core.u_writer.subaddress_q
  low_power: dut.u_core.mode.low_power
  display: dut.u_core.mode.display
  half_bias: dut.u_core.mode.half_bias
  mux: 3'(dut.u_core.mode.last_slot) + 3'd1
  sleep: dut.u_core.u_commands.sleep_q
  asleep: dut.u_core.asleep
  alternate: dut.u_core.mode.alternate
  blink: dut.u_core.mode.blink
  input_bank: dut.u_core.input_bank
  output_bank: dut.u_core.mode.output_bank
