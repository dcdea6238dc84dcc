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
