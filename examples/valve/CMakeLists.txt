plcbm_example(valve valve.c plant.c bench.c)

plcbm_test(valve SOURCES test_valve.c LIBRARIES valve_parts)
