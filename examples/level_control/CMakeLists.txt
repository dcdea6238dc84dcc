plcbm_example(level_control analog.c level_loop.c plant.c bench.c)

plcbm_test(level_control_analog SOURCES test_analog.c LIBRARIES level_control_parts)
plcbm_test(level_control SOURCES test_level_control.c LIBRARIES level_control_parts)
