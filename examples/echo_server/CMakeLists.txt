add_library(echo_server_parts STATIC
            messages.c sockets.c tcp_blocks.c queue_blocks.c echo_handler.c service.c clients.c)
target_link_libraries(echo_server_parts PUBLIC plcbm::posix)

add_executable(echo_server main.c)
target_link_libraries(echo_server PRIVATE echo_server_parts)

# On a loaded machine, the demonstration's own clients could miss the default time-out.
plcbm_command_test(echo_server_runs echo_server --write-time-out-ms 600000)
plcbm_test(echo_server_handler SOURCES test_handler.c bench.c LIBRARIES echo_server_parts)
plcbm_test(echo_server_service SOURCES test_service.c LIBRARIES echo_server_parts)
plcbm_command_test(echo_server_clients
                   python3 ${CMAKE_CURRENT_SOURCE_DIR}/test_echo_server.py $<TARGET_FILE:echo_server>)
