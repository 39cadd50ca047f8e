predicate lex_lt_int(array[int] of var int: x, array[int] of var int: y) = lex_less(x, y);
