function(calque_warnings target)
  # Designated initialisers leave out members on purpose.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    $<$<BOOL:${CALQUE_WERROR}>:-Werror>)
endfunction()

# Compiles the sources of each folder as one unit. Most of the time goes into the standard library's
# templates, so this builds and lints several times faster.
function(calque_unite_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CALQUE_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# calque_layer(NAME [USES target...]) makes the library calque_NAME of the sources in this folder
# and below. A layer links only the layers that it may use.
function(calque_layer name)
  cmake_parse_arguments(LAYER "" "" "USES" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(calque_${name} STATIC ${sources})
  target_include_directories(calque_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(calque_${name} PUBLIC ${LAYER_USES})
  calque_warnings(calque_${name})
  calque_unite_folders(calque_${name})
endfunction()
