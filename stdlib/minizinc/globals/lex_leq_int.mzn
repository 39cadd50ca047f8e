predicate lex_leq_int(array[int] of var int: x, array[int] of var int: y) = lex_lesseq(x, y);
