predicate nvalue(var int: n, array[$X] of var int: x) = n = nvalue(x);

function var int: nvalue(array[$X] of var int: x) :: standard_header("nvalue_fn.mzn") =
  sum (v in dom_array(x)) (bool2int(exists (e in array1d(x)) (e = v)));
