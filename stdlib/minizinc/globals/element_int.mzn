predicate element_int(var $$E: i, array[$$E] of var $$T: x, var $$T: y) = element(i, x, y);
