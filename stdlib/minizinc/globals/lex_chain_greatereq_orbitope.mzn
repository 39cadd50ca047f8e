predicate lex_chain_greatereq_orbitope(array[int, int] of var int: a, int: kind);
