predicate value_precede_chain_set(array[int] of int: c, array[int] of var set of int: x) =
  value_precede_chain(c, x);
