plcbm_example(motion motion.c axis.c plant.c bench.c)

plcbm_test(motion SOURCES test_motion.c LIBRARIES motion_parts)
plcbm_test(motion_rules SOURCES test_rules.c LIBRARIES motion_parts)
plcbm_test(motion_stop SOURCES test_stop.c LIBRARIES motion_parts)
plcbm_test(motion_axis SOURCES test_axis.c LIBRARIES motion_parts)
