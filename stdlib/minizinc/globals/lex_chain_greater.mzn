% The columns are in descending order.
predicate lex_chain_greater(array[int, int] of var int: a) =
  forall (j in index_set_2of2(a) where j - 1 in index_set_2of2(a)) (
    lex_less([a[i, j] | i in index_set_1of2(a)], [a[i, j - 1] | i in index_set_1of2(a)])
  );
