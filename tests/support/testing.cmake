# How the tests and the examples declare their tests.

# A test that cannot be built fails, and says which package it lacks.
function(plcbm_missing_test name package)
  if(PLCBM_BUILD_TESTS)
    add_test(NAME ${name} COMMAND sh -c "echo 'This test needs the package ${package}.'; exit 1")
  endif()
endfunction()

if(PLCBM_BUILD_TESTS)
  find_path(CMOCKA_INCLUDE_DIR cmocka.h)
  find_library(CMOCKA_LIBRARY cmocka)
  if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
    message(STATUS "No cmocka (libcmocka-dev): the libraries will build, and the tests will fail")
  endif()
endif()

# plcbm_test(NAME SOURCES file... [LIBRARIES target...] [ARGS argument...]): a cmocka program.
function(plcbm_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;ARGS")
  if(NOT PLCBM_BUILD_TESTS)
    return()
  endif()
  if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
    plcbm_missing_test(${name} libcmocka-dev)
    return()
  endif()
  add_executable(test_${name} ${arg_SOURCES})
  target_include_directories(test_${name} SYSTEM PRIVATE ${CMOCKA_INCLUDE_DIR})
  target_link_libraries(test_${name} PRIVATE ${arg_LIBRARIES} plcbm::testkit ${CMOCKA_LIBRARY})
  if(PLCBM_STRICT)
    # cmocka converts arguments freely, and gives every test a state that few need.
    target_compile_options(test_${name} PRIVATE -Wno-sign-conversion -Wno-unused-parameter)
  endif()
  add_test(NAME ${name} COMMAND test_${name} ${arg_ARGS})
  set_tests_properties(${name} PROPERTIES TIMEOUT 120)
endfunction()

# plcbm_command_test(NAME command...): passes if the command exits with 0.
function(plcbm_command_test name)
  if(PLCBM_BUILD_TESTS)
    add_test(NAME ${name} COMMAND ${ARGN})
    set_tests_properties(${name} PROPERTIES TIMEOUT 120)
  endif()
endfunction()
