plcbm_example(gravel gravel.c plant.c bench.c)

plcbm_test(gravel SOURCES test_gravel.c LIBRARIES gravel_parts)
