% s holds the indices at which x has a value in t.
predicate roots(array[$$X] of var $$Y: x, var set of $$X: s, var set of $$Y: t) =
  s subset index_set(x) /\ forall (i in index_set(x)) (i in s <-> x[i] in t);

function var set of $$X: roots(array[$$X] of var $$Y: x, var set of $$Y: t)
    :: standard_header("roots_fn.mzn") =
  {i | i in index_set(x) where x[i] in t};
