predicate all_different_except_0(array[$X] of var int: vs) =
  let { array[int] of var int: y = array1d(vs) } in
  forall (i, j in index_set(y) where i < j) (y[i] = 0 \/ y[i] != y[j]);
