add_library(examples_common STATIC helpers.c show.c)
target_include_directories(examples_common PUBLIC .)
target_link_libraries(examples_common PUBLIC plcbm::testkit)

plcbm_test(helpers SOURCES test_helpers.c LIBRARIES examples_common)
