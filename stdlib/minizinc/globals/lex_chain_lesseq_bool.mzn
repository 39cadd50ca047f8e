predicate lex_chain_lesseq_bool(array[int, int] of var bool: a) = lex_chain_lesseq(a);
