predicate element_float(var $$E: i, array[$$E] of var float: x, var float: y) = element(i, x, y);
