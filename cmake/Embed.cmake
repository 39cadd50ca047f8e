# calque_embed(TARGET FOLDER NAMESPACE FUNCTION) compiles the files under FOLDER into TARGET, as
#
#   std::optional<std::string_view> NAMESPACE::FUNCTION(std::string_view path);
#
# which gives the bytes of the file at `path` within FOLDER. The code that calls it declares it.
function(calque_embed target folder namespace function)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DNAMESPACE=${namespace} -DFUNCTION=${function}
            -DOUTPUT=${output} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMENT "Embedding ${folder}"
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
endfunction()

# The build runs this file as a script, to write that source.
if(CMAKE_SCRIPT_MODE_FILE)
  file(GLOB_RECURSE paths RELATIVE ${FOLDER} ${FOLDER}/*)
  set(cases "")
  foreach(path IN LISTS paths)
    file(READ ${FOLDER}/${path} digits HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${digits}")
    string(APPEND cases
      "  if (path == \"${path}\") {\n"
      "    static constexpr char bytes[] = {${bytes}0};\n"
      "    return std::string_view(bytes, sizeof bytes - 1);\n"
      "  }\n")
  endforeach()
  file(WRITE ${OUTPUT}
    "#include <optional>\n#include <string_view>\n\n"
    "namespace ${NAMESPACE} {\n"
    "std::optional<std::string_view> ${FUNCTION}(std::string_view path) {\n"
    "${cases}  return std::nullopt;\n}\n}\n")
endif()
