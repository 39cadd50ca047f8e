% t holds the values of x at the indices in s.
predicate range(array[$$X] of var $$Y: x, var set of $$X: s, var set of $$Y: t) =
  s subset index_set(x) /\
  forall (i in index_set(x)) (i in s -> x[i] in t) /\
  forall (v in t) (exists (i in index_set(x)) (i in s /\ x[i] = v));

function var set of int: range(array[int] of var int: x, var set of int: s)
    :: standard_header("range_fn.mzn") =
  {v | v in dom_array(x) where exists (i in index_set(x)) (i in s /\ x[i] = v)};
