include(Embed)

calque_layer(backends USES calque_ir)
calque_embed(calque_backends ${PROJECT_SOURCE_DIR}/stdlib/prolog calque::backends::prolog
  libraryFile)
