# Gives find_package(calque) the target calque::calque.

include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(pugixml)
find_dependency(Threads)

find_library(CALQUE_ANTLR_RUNTIME antlr4-runtime)
if(NOT CALQUE_ANTLR_RUNTIME)
  set(calque_FOUND FALSE)
  set(calque_NOT_FOUND_MESSAGE "calque needs ANTLR's C++ runtime, in libantlr4-runtime-dev on Debian")
  return()
endif()
if(NOT TARGET calque::antlr)
  add_library(calque::antlr UNKNOWN IMPORTED)
  set_target_properties(calque::antlr PROPERTIES IMPORTED_LOCATION ${CALQUE_ANTLR_RUNTIME})
endif()

include(${CMAKE_CURRENT_LIST_DIR}/calque-targets.cmake)
