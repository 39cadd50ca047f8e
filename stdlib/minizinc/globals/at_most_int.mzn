predicate at_most_int(int: n, array[$X] of var $$E: x, $$E: v) = at_most(n, x, v);
