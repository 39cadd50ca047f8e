predicate lex_chain(array[int, int] of var int: a) = lex_chain_lesseq(a);
