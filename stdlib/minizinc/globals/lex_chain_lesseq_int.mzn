predicate lex_chain_lesseq_int(array[int, int] of var int: a) = lex_chain_lesseq(a);
