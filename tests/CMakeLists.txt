find_package(Catch2 2.13 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

file(GLOB helpers CONFIGURE_DEPENDS support/*.cpp)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS unit/*.cpp property/*.cpp golden/*.cpp conformance/*.cpp)

add_executable(calque_tests ${helpers} ${sources})
add_dependencies(calque_tests calque)
target_include_directories(calque_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(calque_tests PRIVATE
  calque_driver Catch2::Catch2WithMain nlohmann_json::nlohmann_json)
calque_warnings(calque_tests)
# Tests spend their time in the library and in solvers, and compile much faster this way.
target_compile_options(calque_tests PRIVATE -O0)
set_source_files_properties(support/shell.cpp PROPERTIES COMPILE_DEFINITIONS
  "CALQUE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";CALQUE_PROGRAM_DIR=\"${PROJECT_BINARY_DIR}\"")
calque_unite_folders(calque_tests ${CMAKE_CURRENT_SOURCE_DIR})

# Each file's test cases are one test for CTest, which runs them in parallel.
foreach(source IN LISTS sources)
  file(STRINGS ${source} cases REGEX "^TEST_CASE" LIMIT_COUNT 1)
  cmake_path(GET source STEM stem)
  if(cases AND NOT TEST ${stem})
    add_test(NAME ${stem} COMMAND calque_tests --filenames-as-tags --warn NoTests "[#${stem}]")
    string(APPEND elsewhere "~[#${stem}]")
  endif()
endforeach()
# For a file that got its first test case after CMake ran.
add_test(NAME others COMMAND calque_tests --filenames-as-tags "${elsewhere}~[.]")
