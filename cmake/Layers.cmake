function(calque_warnings target)
  # Designated initialisers leave out members on purpose.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    $<$<BOOL:${CALQUE_WERROR}>:-Werror>)
endfunction()

# calque_unite(TARGET NAME ROOT source...) compiles the sources as one unit. CMake's own unity build
# names them by absolute paths, so that a compiler cache cannot serve a second checkout; this names
# them from ROOT, which must be an include folder of TARGET.
function(calque_unite target name root)
  set(includes "")
  foreach(source IN LISTS ARGN)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${root})
    string(APPEND includes "#include \"${source}\"\n")
  endforeach()
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/Unity/unity_${name}.cxx)
  file(CONFIGURE OUTPUT ${unit} CONTENT "${includes}" @ONLY)
  set_source_files_properties(${ARGN} PROPERTIES HEADER_FILE_ONLY ON)
  target_sources(${target} PRIVATE ${unit})
endfunction()

# Compiles the sources of each folder under ROOT as one unit, except those with definitions of their
# own. Most of the time goes into the standard library's templates, so this builds and lints several
# times faster.
function(calque_unite_folders target root)
  if(NOT CALQUE_UNITY)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  set(groups "")
  foreach(source IN LISTS sources)
    get_source_file_property(definitions ${source} COMPILE_DEFINITIONS)
    if(NOT definitions)
      cmake_path(GET source PARENT_PATH folder)
      cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
      string(MAKE_C_IDENTIFIER ${folder} group)
      list(APPEND groups ${group})
      list(APPEND sources_of_${group} ${source})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES groups)
  foreach(group IN LISTS groups)
    calque_unite(${target} ${group} ${root} ${sources_of_${group}})
  endforeach()
endfunction()

# calque_layer(NAME [USES target...]) makes the library calque_NAME of the sources in this folder
# and below. A layer links only the layers that it may use.
function(calque_layer name)
  cmake_parse_arguments(LAYER "" "" "USES" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(calque_${name} STATIC ${sources})
  target_include_directories(calque_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  target_link_libraries(calque_${name} PUBLIC ${LAYER_USES})
  set_property(GLOBAL APPEND PROPERTY CALQUE_LAYERS ${name})
  calque_warnings(calque_${name})
  calque_unite_folders(calque_${name} ${PROJECT_SOURCE_DIR}/src)
endfunction()
