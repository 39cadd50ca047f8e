find_package(Threads REQUIRED)

calque_layer(driver USES calque_frontends calque_passes calque_backends calque_solve calque_verify
  Threads::Threads)
target_include_directories(calque_driver PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_definitions(calque_driver PRIVATE CALQUE_VERSION="${PROJECT_VERSION}")

# The public library: its users see include/calque and no header of a layer.
add_library(calque_api INTERFACE)
add_library(calque::calque ALIAS calque_api)
target_include_directories(calque_api INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(calque_api INTERFACE cxx_std_20)
target_link_libraries(calque_api INTERFACE $<LINK_ONLY:calque_driver>)
