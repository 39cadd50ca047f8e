predicate at_least_set(int: n, array[$X] of var set of $$E: x, set of $$E: v) = at_least(n, x, v);
