include(Antlr)
find_package(nlohmann_json 3.11 REQUIRED)

calque_grammars(calque_grammars Esra E Sdl)
calque_layer(frontends USES calque_ir)
target_link_libraries(calque_frontends PRIVATE calque_grammars nlohmann_json::nlohmann_json)
