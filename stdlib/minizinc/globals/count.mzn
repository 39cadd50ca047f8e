predicate count(array[$X] of var $$E: x, var $$E: y, var int: c) = c = count(x, y);

function var int: count(array[$X] of var $$E: x, var $$E: y) :: standard_header("count_fn.mzn") =
  sum (e in array1d(x)) (bool2int(e = y));

function int: count(array[$X] of $$E: x, $$E: y) :: standard_header("count_fn.mzn") =
  sum (e in array1d(x)) (bool2int(e = y));
