% Columns of 0 and 1 in order. A row has just one 1 if kind is 1, and at most one if kind is 2.
predicate lex_chain_lesseq_orbitope(array[int, int] of var int: a, int: kind) =
  lex_chain_lesseq(a) /\ orbitope_rows(a, kind);
