add_library(mixer_parts STATIC mixer.c weigh.c plant.c bench.c)
target_link_libraries(mixer_parts PUBLIC examples_common)

add_executable(mixer main.c)
target_link_libraries(mixer PRIVATE mixer_parts)

plcbm_test(mixer SOURCES test_mixer.c LIBRARIES mixer_parts)
plcbm_test(mixer_weigh SOURCES test_weigh.c LIBRARIES mixer_parts)
plcbm_command_test(mixer_runs mixer)
