# Finds ANTLR's generator and C++ runtime, and checks that they work together.

set(CALQUE_ANTLR_JAR "" CACHE FILEPATH "A complete ANTLR jar to use instead of the antlr4 command")

find_package(antlr4-runtime CONFIG REQUIRED)
# The package's own target also links libuuid, whose development files Debian does not bring.
find_library(CALQUE_ANTLR_RUNTIME antlr4-runtime HINTS ${ANTLR4_LIB_DIR} REQUIRED)
set(antlr_library ${CALQUE_ANTLR_RUNTIME})

# Binding the shared runtime takes a tenth of an everyday run, so our own programs take the static
# one, if there is one that needs no further library.
if(PROJECT_IS_TOP_LEVEL AND NOT CALQUE_FUZZ)
  find_library(CALQUE_ANTLR_ARCHIVE libantlr4-runtime.a HINTS ${ANTLR4_LIB_DIR})
  if(CALQUE_ANTLR_ARCHIVE)
    include(CheckLinkerFlag)
    check_linker_flag(CXX "LINKER:--whole-archive,${CALQUE_ANTLR_ARCHIVE},--no-whole-archive"
      CALQUE_ANTLR_ARCHIVE_LINKS)
  endif()
  if(CALQUE_ANTLR_ARCHIVE_LINKS)
    set(antlr_library ${CALQUE_ANTLR_ARCHIVE})
  endif()
endif()

if(CALQUE_ANTLR_JAR)
  find_package(Java REQUIRED COMPONENTS Runtime)
  set(antlr_command ${Java_JAVA_EXECUTABLE} -jar ${CALQUE_ANTLR_JAR})
else()
  find_program(CALQUE_ANTLR_PROGRAM NAMES antlr4 antlr REQUIRED)
  set(antlr_command ${CALQUE_ANTLR_PROGRAM})
endif()

execute_process(COMMAND ${antlr_command} OUTPUT_VARIABLE antlr_banner ERROR_VARIABLE antlr_banner)
if(NOT antlr_banner MATCHES "Version ([0-9]+\\.[0-9]+)")
  message(FATAL_ERROR "ANTLR's generator does not run: ${antlr_banner}")
endif()
set(antlr_generator ${CMAKE_MATCH_1})
string(REGEX MATCH "^[0-9]+\\.[0-9]+" antlr_runtime "${antlr4-runtime_VERSION}")

# From 4.7 to 4.9 the generated tables have one format. Since then the versions must be equal.
if(NOT antlr_generator VERSION_EQUAL antlr_runtime
   AND NOT "${antlr_generator} ${antlr_runtime}" MATCHES "^4\\.[789] 4\\.[789]$")
  message(FATAL_ERROR
    "ANTLR's generator ${antlr_generator} does not fit its C++ runtime ${antlr_runtime}. "
    "Pass -DCALQUE_ANTLR_JAR=/path/to/antlr-${antlr4-runtime_VERSION}-complete.jar.")
endif()

# calque_grammars(TARGET name...) makes a library of the lexer and parser of each grammar/NAME.g4,
# in the namespace calque::grammar.
function(calque_grammars target)
  set(grammars ${PROJECT_SOURCE_DIR}/grammar)
  set(output ${PROJECT_BINARY_DIR}/generated)
  set(postprocessor ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/LazyParsers.cmake)
  foreach(name IN LISTS ARGN)
    list(APPEND inputs ${name}.g4)
    foreach(part Lexer.cpp Lexer.h Parser.cpp Parser.h)
      list(APPEND generated ${output}/${name}${part})
    endforeach()
  endforeach()
  list(TRANSFORM inputs PREPEND ${grammars}/ OUTPUT_VARIABLE paths)
  add_custom_command(
    OUTPUT ${generated}
    COMMAND ${antlr_command} -Dlanguage=Cpp -Werror -encoding UTF-8 -no-listener -no-visitor
            -package calque::grammar -o ${output} ${inputs}
    COMMAND ${CMAKE_COMMAND} -E chdir ${output} ${CMAKE_COMMAND} -P ${postprocessor}
    DEPENDS ${paths} ${grammars}/Text.g4 ${postprocessor}
    WORKING_DIRECTORY ${grammars}
    COMMENT "Generating the parsers"
    VERBATIM)

  add_library(${target} STATIC ${generated})
  # Most of the time goes into ANTLR's headers, so they are read once.
  list(FILTER generated INCLUDE REGEX "\\.cpp$")
  calque_unite(${target} grammars ${output} ${generated})
  target_compile_options(${target} PRIVATE -w -fno-char8_t)
  target_include_directories(${target} SYSTEM PUBLIC
    $<BUILD_INTERFACE:${output}> $<BUILD_INTERFACE:${ANTLR4_INCLUDE_DIR}>)
  target_link_libraries(${target} PUBLIC
    $<BUILD_INTERFACE:${antlr_library}> $<INSTALL_INTERFACE:calque::antlr>)
endfunction()
