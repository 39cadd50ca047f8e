predicate at_most_set(int: n, array[$X] of var set of $$E: x, set of $$E: v) = at_most(n, x, v);
