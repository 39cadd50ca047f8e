% As lex_chain_lesseq_orbitope, in descending order.
predicate lex_chain_greatereq_orbitope(array[int, int] of var int: a, int: kind) =
  lex_chain_greatereq(a) /\ orbitope_rows(a, kind);
