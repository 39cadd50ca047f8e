function(calque_warnings target)
  # Designated initialisers leave out members on purpose.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    $<$<BOOL:${CALQUE_WERROR}>:-Werror>)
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
endfunction()
