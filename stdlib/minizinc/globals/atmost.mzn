predicate atmost(int: n, array[$X] of var $$E: x, $$E: v) = at_most(n, x, v);

predicate atmost(int: n, array[$X] of var set of $$E: x, set of $$E: v) = at_most(n, x, v);
