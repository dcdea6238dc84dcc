find_path(MODBUS_INCLUDE_DIR modbus/modbus.h)
find_library(MODBUS_LIBRARY modbus)
if(NOT MODBUS_INCLUDE_DIR OR NOT MODBUS_LIBRARY)
  message(STATUS "No libmodbus (libmodbus-dev): the modbus example will not be built")
  plcbm_missing_test(modbus libmodbus-dev)
  return()
endif()

add_library(modbus_parts STATIC frame.c connection.c client.c device.c)
target_include_directories(modbus_parts SYSTEM PUBLIC ${MODBUS_INCLUDE_DIR})
target_link_libraries(modbus_parts PUBLIC plcbm::posix ${MODBUS_LIBRARY})

add_executable(modbus main.c)
target_link_libraries(modbus PRIVATE modbus_parts examples_common)

plcbm_test(modbus SOURCES test_modbus.c LIBRARIES modbus_parts)
plcbm_test(modbus_wire SOURCES test_wire.c LIBRARIES modbus_parts -Wl,--wrap=connect)
plcbm_command_test(modbus_runs modbus)
