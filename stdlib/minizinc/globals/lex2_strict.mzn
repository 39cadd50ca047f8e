% The rows are in order, and so are the columns.
predicate lex2_strict(array[int, int] of var int: x) =
  forall (i in index_set_1of2(x) where i - 1 in index_set_1of2(x)) (
    lex_less([x[i - 1, j] | j in index_set_2of2(x)], [x[i, j] | j in index_set_2of2(x)])
  ) /\
  lex_chain_less(x);
