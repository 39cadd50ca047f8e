predicate value_precede_int($$E: s, $$E: t, array[int] of var $$E: x) = value_precede(s, t, x);
