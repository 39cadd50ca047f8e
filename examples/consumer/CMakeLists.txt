cmake_minimum_required(VERSION 3.25)
project(queens LANGUAGES CXX)

set(CALQUE_URL "" CACHE STRING "A git repository of calque to build, in place of an installed one")

if(CALQUE_URL)
  include(FetchContent)
  FetchContent_Declare(calque GIT_REPOSITORY ${CALQUE_URL} GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(calque)
else()
  find_package(calque 0.1 REQUIRED)
endif()

add_executable(queens main.cpp)
target_link_libraries(queens PRIVATE calque::calque)
