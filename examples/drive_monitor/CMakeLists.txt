plcbm_example(drive_monitor drive_monitor.c plant.c bench.c)

plcbm_test(drive_monitor SOURCES test_drive_monitor.c LIBRARIES drive_monitor_parts)
