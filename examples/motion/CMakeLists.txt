add_library(motion_parts STATIC motion.c axis.c plant.c bench.c)
target_link_libraries(motion_parts PUBLIC examples_common m)

add_executable(motion main.c)
target_link_libraries(motion PRIVATE motion_parts)

plcbm_test(motion SOURCES test_motion.c LIBRARIES motion_parts)
plcbm_test(motion_rules SOURCES test_rules.c LIBRARIES motion_parts)
plcbm_test(motion_stop SOURCES test_stop.c LIBRARIES motion_parts)
plcbm_test(motion_axis SOURCES test_axis.c LIBRARIES motion_parts)
plcbm_command_test(motion_runs motion)
