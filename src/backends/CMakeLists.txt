calque_layer(backends USES calque_ir)
