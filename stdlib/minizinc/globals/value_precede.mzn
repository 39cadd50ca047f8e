% t comes only after s.
predicate value_precede($$E: s, $$E: t, array[int] of var $$E: x) =
  forall (i in index_set(x)) (x[i] = t -> exists (j in index_set(x) where j < i) (x[j] = s));

predicate value_precede($$E: s, $$E: t, array[int] of var opt $$E: x) =
  forall (i in index_set(x)) (x[i] = t -> exists (j in index_set(x) where j < i) (x[j] = s));

% A set that holds t without s comes only after one that holds s without t.
predicate value_precede($$E: s, $$E: t, array[int] of var set of $$E: x) =
  forall (i in index_set(x)) (
    t in x[i] /\ not (s in x[i]) ->
    exists (j in index_set(x) where j < i) (s in x[j] /\ not (t in x[j]))
  );
