predicate lex_leq_bool(array[int] of var bool: x, array[int] of var bool: y) = lex_lesseq(x, y);
