# plcbm_example(NAME source...): the program NAME from main.c, and the library NAME_parts from these
# sources, which its tests link too.
function(plcbm_example name)
  add_library(${name}_parts STATIC ${ARGN})
  target_link_libraries(${name}_parts PUBLIC examples_common m)
  add_executable(${name} main.c)
  target_link_libraries(${name} PRIVATE ${name}_parts)
  plcbm_command_test(${name}_runs ${name})
endfunction()

add_subdirectory(common)

file(GLOB lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(REMOVE_ITEM lists common/CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(example ${list} DIRECTORY)
  # An example with a launch script is for another processor or runtime, and builds itself.
  if(NOT EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${example}/launch")
    add_subdirectory(${example})
  endif()
endforeach()
