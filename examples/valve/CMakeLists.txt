add_library(valve_parts STATIC valve.c plant.c bench.c)
target_link_libraries(valve_parts PUBLIC examples_common)

add_executable(valve main.c)
target_link_libraries(valve PRIVATE valve_parts)

plcbm_test(valve SOURCES test_valve.c LIBRARIES valve_parts)
plcbm_command_test(valve_runs valve)
