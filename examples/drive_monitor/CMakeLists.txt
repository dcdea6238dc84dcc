add_library(drive_monitor_parts STATIC drive_monitor.c plant.c bench.c)
target_link_libraries(drive_monitor_parts PUBLIC examples_common)

add_executable(drive_monitor main.c)
target_link_libraries(drive_monitor PRIVATE drive_monitor_parts)

plcbm_test(drive_monitor SOURCES test_drive_monitor.c LIBRARIES drive_monitor_parts)
plcbm_command_test(drive_monitor_runs drive_monitor)
