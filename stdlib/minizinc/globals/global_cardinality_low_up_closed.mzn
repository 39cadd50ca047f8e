predicate global_cardinality_low_up_closed(array[$X] of var int: x, array[$Y] of int: cover,
                                           array[$Y] of int: lbound, array[$Y] of int: ubound) =
  global_cardinality_closed(x, cover, lbound, ubound);
