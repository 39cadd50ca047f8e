predicate lex_lt_bool(array[int] of var bool: x, array[int] of var bool: y) = lex_less(x, y);
