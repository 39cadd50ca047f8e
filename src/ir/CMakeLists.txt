calque_layer(ir USES calque_support)
