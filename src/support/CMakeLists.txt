calque_layer(support USES fmt::fmt)
