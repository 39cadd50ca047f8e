predicate lex_lt_set(array[int] of var set of int: x, array[int] of var set of int: y) =
  lex_less(x, y);
