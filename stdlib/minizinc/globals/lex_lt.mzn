predicate lex_lt(array[int] of var bool: x, array[int] of var bool: y) = lex_less(x, y);

predicate lex_lt(array[int] of var int: x, array[int] of var int: y) = lex_less(x, y);

predicate lex_lt(array[int] of var set of int: x, array[int] of var set of int: y) = lex_less(x, y);

predicate lex_lt(array[int] of var float: x, array[int] of var float: y) = lex_less(x, y);
