if(CALQUE_FUZZ)
  add_executable(calque_fuzz readers.cpp)
  target_link_options(calque_fuzz PRIVATE -fsanitize=fuzzer)
else()
  # Compiled in every build of the tests, so that it keeps up with the readers.
  add_library(calque_fuzz OBJECT readers.cpp)
endif()
target_link_libraries(calque_fuzz PRIVATE calque_frontends)
calque_warnings(calque_fuzz)
