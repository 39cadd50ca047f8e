calque_layer(passes USES calque_ir)
