predicate all_different_except(array[$X] of var int: vs, set of int: S) =
  let { array[int] of var int: y = array1d(vs) } in
  forall (i, j in index_set(y) where i < j) (y[i] in S \/ y[i] != y[j]);
