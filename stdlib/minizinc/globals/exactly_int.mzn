predicate exactly_int(int: n, array[$X] of var $$E: x, $$E: v) = exactly(n, x, v);
