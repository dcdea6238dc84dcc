add_library(level_control_parts STATIC analog.c level_loop.c plant.c bench.c)
target_link_libraries(level_control_parts PUBLIC examples_common m)

add_executable(level_control main.c)
target_link_libraries(level_control PRIVATE level_control_parts)

plcbm_test(level_control_analog SOURCES test_analog.c LIBRARIES level_control_parts)
plcbm_test(level_control SOURCES test_level_control.c LIBRARIES level_control_parts)
plcbm_command_test(level_control_runs level_control)
