add_library(pick_and_place_parts STATIC cell.c station.c gantry.c axis.c gripper.c plant.c bench.c)
target_link_libraries(pick_and_place_parts PUBLIC examples_common)

add_executable(pick_and_place main.c story.c log.c)
target_link_libraries(pick_and_place PRIVATE pick_and_place_parts)

plcbm_test(pick_and_place SOURCES test_pick_and_place.c LIBRARIES pick_and_place_parts)
plcbm_command_test(pick_and_place_flags
  python3 ${CMAKE_CURRENT_SOURCE_DIR}/test_flags.py $<TARGET_FILE:pick_and_place>)
