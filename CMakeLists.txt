cmake_minimum_required(VERSION 3.25)
project(calque VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Translates constraint models between languages, and solves them")

option(CALQUE_PROGRAM "Build the program, and not only the library" ${PROJECT_IS_TOP_LEVEL})
option(CALQUE_INSTALL "Make the rules that install and package" ${PROJECT_IS_TOP_LEVEL})
option(CALQUE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(CALQUE_FUZZ "Build for libFuzzer and the sanitizers; needs clang" OFF)
option(CALQUE_UNITY "Compile each folder as one unit" ON)
option(CALQUE_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  # CMake's own -O3 would add minutes to the first build.
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG" CACHE STRING "Flags for a Release build" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

list(PREPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Layers)
find_package(fmt REQUIRED)

if(CALQUE_FUZZ)
  # Tracing comparisons would take a fifth of the time, and the dictionary has the words to find.
  add_compile_options(-O1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all
    -fno-sanitize-coverage=trace-cmp -D_GLIBCXX_ASSERTIONS -Wno-deprecated-declarations)
  add_link_options(-fsanitize=address,undefined)
endif()

foreach(layer support ir frontends passes backends solve verify driver)
  add_subdirectory(src/${layer})
endforeach()
if(CALQUE_PROGRAM OR CALQUE_TESTS)
  add_subdirectory(src/cli)
endif()

if(CALQUE_INSTALL)
  include(Install)
endif()

if(CALQUE_TESTS OR CALQUE_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(CALQUE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
