add_subdirectory(common)

file(GLOB lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
# The firmware is for another processor, and so a project of its own.
list(REMOVE_ITEM lists common/CMakeLists.txt firmware/CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(example ${list} DIRECTORY)
  add_subdirectory(${example})
endforeach()
