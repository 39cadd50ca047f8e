predicate lex_chain_lesseq_orbitope(array[int, int] of var int: a, int: kind);
