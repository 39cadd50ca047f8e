predicate element_bool(var $$E: i, array[$$E] of var bool: x, var bool: y) = element(i, x, y);
