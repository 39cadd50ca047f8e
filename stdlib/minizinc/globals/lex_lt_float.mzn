predicate lex_lt_float(array[int] of var float: x, array[int] of var float: y) = lex_less(x, y);
