predicate at_least(int: n, array[$X] of var $$E: x, $$E: v) =
  sum (e in array1d(x)) (bool2int(e = v)) >= n;

predicate at_least(int: n, array[$X] of var set of $$E: x, set of $$E: v) =
  sum (e in array1d(x)) (bool2int(e = v)) >= n;
