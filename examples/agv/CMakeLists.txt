plcbm_example(agv agv.c plant.c bench.c)

plcbm_test(agv SOURCES test_agv.c LIBRARIES agv_parts)
