add_library(agv_parts STATIC agv.c plant.c bench.c)
target_link_libraries(agv_parts PUBLIC examples_common)

add_executable(agv main.c)
target_link_libraries(agv PRIVATE agv_parts)

plcbm_test(agv SOURCES test_agv.c LIBRARIES agv_parts)
plcbm_command_test(agv_runs agv)
