calque_layer(verify USES calque_ir calque_frontends calque_solve)
