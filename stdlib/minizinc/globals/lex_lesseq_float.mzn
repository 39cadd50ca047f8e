predicate lex_lesseq_float(array[int] of var float: x, array[int] of var float: y) =
  lex_lesseq(x, y);
