plcbm_example(mixer mixer.c weigh.c plant.c bench.c)

plcbm_test(mixer SOURCES test_mixer.c LIBRARIES mixer_parts)
plcbm_test(mixer_weigh SOURCES test_weigh.c LIBRARIES mixer_parts)
