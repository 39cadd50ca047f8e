predicate atleast(int: n, array[$X] of var $$E: x, $$E: v) = at_least(n, x, v);

predicate atleast(int: n, array[$X] of var set of $$E: x, set of $$E: v) = at_least(n, x, v);
