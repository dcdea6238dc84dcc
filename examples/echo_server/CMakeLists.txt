add_library(echo_server_parts STATIC
            messages.c sockets.c tcp_blocks.c queue_blocks.c echo_handler.c service.c)
target_link_libraries(echo_server_parts PUBLIC plcbm::posix)

add_executable(echo_server main.c clients.c)
target_link_libraries(echo_server PRIVATE echo_server_parts)

plcbm_command_test(echo_server_runs echo_server)
