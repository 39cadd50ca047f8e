calque_layer(solve USES calque_ir calque_backends)
