predicate among(var int: n, array[$X] of var $$E: x, set of $$E: v) = n = among(x, v);

function var int: among(array[$X] of var $$E: x, set of $$E: v) =
  sum (e in array1d(x)) (bool2int(e in v));
