predicate lex_leq_set(array[int] of var set of int: x, array[int] of var set of int: y) =
  lex_lesseq(x, y);
