predicate value_precede_set($$E: s, $$E: t, array[int] of var set of $$E: x) =
  value_precede(s, t, x);
