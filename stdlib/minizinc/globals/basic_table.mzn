% The first part is implied, and bounds the variables.
predicate basic_table(array[int] of var int: x, array[int, int] of int: t) =
  forall (j in index_set(x)) (x[j] in {t[row, j] | row in index_set_1of2(t)}) /\
  exists (row in index_set_1of2(t)) (forall (j in index_set(x)) (x[j] = t[row, j]));
