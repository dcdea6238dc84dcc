add_executable(checksum main.c checksum.c)
target_link_libraries(checksum PRIVATE plcbm::posix)

plcbm_command_test(checksum python3 ${CMAKE_CURRENT_SOURCE_DIR}/test_checksum.py $<TARGET_FILE:checksum>)
