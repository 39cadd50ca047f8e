predicate value_precede_chain_int(array[int] of int: c, array[int] of var int: x) =
  value_precede_chain(c, x);
