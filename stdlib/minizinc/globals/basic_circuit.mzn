% The indices of x start at first.
predicate basic_circuit(array[int] of var int: x, int: first) =
  let { array[int] of var int: stop = walk(x, first) } in
  forall (i in index_set(x)) (x[i] in index_set(x) /\ x[i] != i) /\
  all_different(x) /\
  forall (k in 2..length(x)) (stop[k] != first);
