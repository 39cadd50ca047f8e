% Two sets share one member at most.
predicate at_most1(array[$X] of var set of int: s) =
  let { array[int] of var set of int: y = array1d(s) } in
  forall (i, j in index_set(y) where i < j) (sum (e in y[i]) (bool2int(e in y[j])) <= 1);
