predicate symmetric_all_different(array[int] of var int: x) =
  forall (i in index_set(x)) (x[i] in index_set(x)) /\
  all_different(x) /\
  forall (i, j in index_set(x) where i < j) (x[i] = j <-> x[j] = i);
