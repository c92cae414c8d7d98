# A behavioural VHDL model with its own timing and `real` pins, which only GHDL itself can run.
format: 1
chip: BL55028
simulator: ghdl
top: lcd_model
sources: [lcd_model.vhd]
parameters: {millivolts: 3300}
ports: {scl_i: scl, sda_io: sda, com_o: com, seg_o: seg}
level: {volts: 3.3}
