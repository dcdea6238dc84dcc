add_library(gravel_parts STATIC gravel.c plant.c bench.c)
target_link_libraries(gravel_parts PUBLIC examples_common)

add_executable(gravel main.c)
target_link_libraries(gravel PRIVATE gravel_parts)

plcbm_test(gravel SOURCES test_gravel.c LIBRARIES gravel_parts)
plcbm_command_test(gravel_runs gravel)
