% Each value above 1 comes only after the one below it.
predicate seq_precede_chain(array[int] of var int: x) =
  forall (i in index_set(x)) (
    x[i] <= 1 \/ exists (j in index_set(x) where j < i) (x[i] <= x[j] + 1)
  );

predicate seq_precede_chain(array[int] of var set of int: x) =
  seq_precede_chain([max({0} union s) | s in x]);
