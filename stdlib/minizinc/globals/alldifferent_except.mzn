predicate alldifferent_except(array[$X] of var int: vs, set of int: S) =
  all_different_except(vs, S);
