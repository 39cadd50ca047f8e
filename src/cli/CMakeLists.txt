find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(calque ${sources})
set_target_properties(calque PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(calque PRIVATE calque::calque CLI11::CLI11 spdlog::spdlog)
calque_warnings(calque)

# These two are mostly library headers, and no time is spent in them.
set_source_files_properties(arguments.cpp log.cpp PROPERTIES COMPILE_OPTIONS -O0)
