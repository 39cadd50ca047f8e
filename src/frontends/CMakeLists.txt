include(Antlr)
include(Embed)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml REQUIRED)

calque_grammars(calque_grammars Esra E Sdl MiniZinc Casper)
calque_layer(frontends USES calque_ir)
calque_embed(calque_frontends ${PROJECT_SOURCE_DIR}/stdlib/minizinc calque::frontends::minizinc
  libraryFile)
target_link_libraries(calque_frontends PRIVATE calque_grammars
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_link_libraries(calque_frontends PRIVATE pugixml::pugixml)
calque_embed(calque_frontends ${PROJECT_SOURCE_DIR}/stdlib/casper calque::frontends::casper
  standardModule)
