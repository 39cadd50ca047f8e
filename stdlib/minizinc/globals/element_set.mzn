predicate element_set(var $$E: i, array[$$E] of var set of $$T: x, var set of $$T: y) =
  element(i, x, y);
