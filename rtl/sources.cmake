set(BL55_PARTS bl55028 bl55066 bl55070 bl55072a bl55076 bl55077 bl55080)

# What every top is built from.
set(BL55_RTL_SOURCES
  bl55_pkg.sv bu/bl55_bu_access.sv bu/bl55_bu_blink.sv bu/bl55_bu_commands.sv bu/bl55_bu_core.sv
  bu/bl55_bu_scan.sv common/bl55_drive.sv common/bl55_i2c_events.sv common/bl55_i2c_target.sv
  common/bl55_pins.sv common/bl55_ram.sv common/bl55_spike_filter.sv pcf/bl55_pcf_commands.sv
  pcf/bl55_pcf_core.sv pcf/bl55_pcf_scan.sv pcf/bl55_pcf_writer.sv)
list(TRANSFORM BL55_RTL_SOURCES PREPEND ${PROJECT_SOURCE_DIR}/rtl/)
