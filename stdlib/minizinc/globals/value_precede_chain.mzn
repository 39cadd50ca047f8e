% Each value of c comes only after the one before it.
predicate value_precede_chain(array[int] of $$E: c, array[int] of var $$E: x) =
  forall (k in index_set(c) where k - 1 in index_set(c)) (value_precede(c[k - 1], c[k], x));

predicate value_precede_chain(array[int] of int: c, array[int] of var opt int: x) =
  forall (k in index_set(c) where k - 1 in index_set(c)) (value_precede(c[k - 1], c[k], x));

predicate value_precede_chain(array[int] of $$E: c, array[int] of var set of $$E: x) =
  forall (k in index_set(c) where k - 1 in index_set(c)) (value_precede(c[k - 1], c[k], x));
