predicate all_different(array[$X] of var int: x) =
  let { array[int] of var int: y = array1d(x) } in
  forall (i, j in index_set(y) where i < j) (y[i] != y[j]);

predicate all_different(array[$X] of var set of int: x) =
  let { array[int] of var set of int: y = array1d(x) } in
  forall (i, j in index_set(y) where i < j) (y[i] != y[j]);

% Any number of elements may be absent.
predicate all_different(array[$X] of var opt int: x) =
  let { array[int] of var opt int: y = array1d(x) } in
  forall (i, j in index_set(y) where i < j) (absent(y[i]) \/ y[i] != y[j]);
