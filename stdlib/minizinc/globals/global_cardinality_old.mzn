% The value i occurs c[i] times in x.
predicate global_cardinality_old(array[int] of var int: x, array[int] of var int: c) =
  forall (i in index_set(c)) (count(x, i, c[i]));
