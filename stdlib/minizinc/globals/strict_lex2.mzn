predicate strict_lex2(array[int, int] of var int: x) = lex2_strict(x);
