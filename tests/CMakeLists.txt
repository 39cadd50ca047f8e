find_package(Catch2 2.13 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

file(GLOB helpers CONFIGURE_DEPENDS support/*.cpp)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS unit/*.cpp golden/*.cpp conformance/*.cpp)

file(GLOB generators CONFIGURE_DEPENDS property/generators/*.cpp)
file(GLOB harness CONFIGURE_DEPENDS property/*.cpp)

add_library(calque_testing STATIC ${helpers} ${generators})
target_include_directories(calque_testing PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(calque_testing PUBLIC calque_driver nlohmann_json::nlohmann_json)

add_executable(calque_tests ${sources})
add_dependencies(calque_tests calque)
target_link_libraries(calque_tests PRIVATE calque_testing Catch2::Catch2WithMain)

add_executable(calque_property ${harness})
target_link_libraries(calque_property PRIVATE calque_testing)

set_source_files_properties(support/shell.cpp PROPERTIES COMPILE_DEFINITIONS
  "CALQUE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";CALQUE_PROGRAM_DIR=\"${PROJECT_BINARY_DIR}\"")
foreach(target calque_testing calque_tests calque_property)
  calque_warnings(${target})
  # Tests spend their time in the library and in solvers, and compile much faster this way.
  target_compile_options(${target} PRIVATE -O0)
  calque_unite_folders(${target} ${CMAKE_CURRENT_SOURCE_DIR})
endforeach()

add_test(NAME property COMMAND calque_property all 1..18)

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
