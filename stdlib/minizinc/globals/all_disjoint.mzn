predicate all_disjoint(array[$X] of var set of int: S) =
  let { array[int] of var set of int: s = array1d(S) } in
  forall (i, j in index_set(s) where i < j) (disjoint(s[i], s[j]));
