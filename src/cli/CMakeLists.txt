find_package(CLI11 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(calque ${sources})
set_target_properties(calque PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(calque PRIVATE
  calque::calque CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json spdlog::spdlog Threads::Threads)
calque_warnings(calque)

# These are mostly library headers, and no time is spent in them.
set_source_files_properties(json.cpp log.cpp PROPERTIES COMPILE_OPTIONS -O0)

if(CALQUE_INSTALL)
  # The program describes itself, for those who install it.
  add_custom_command(TARGET calque POST_BUILD
    COMMAND calque --generate man > calque.1
    COMMAND gzip -9nf calque.1
    COMMAND calque --generate bash > calque.bash
    COMMAND calque --generate zsh > _calque
    BYPRODUCTS calque.1.gz calque.bash _calque
    VERBATIM)
endif()
