predicate decreasing(array[$X] of var bool: x) =
  let { array[int] of var bool: y = array1d(x) } in forall (i in 2..length(y)) (y[i - 1] >= y[i]);

predicate decreasing(array[$X] of var int: x) =
  let { array[int] of var int: y = array1d(x) } in forall (i in 2..length(y)) (y[i - 1] >= y[i]);

predicate decreasing(array[$X] of var float: x) =
  let { array[int] of var float: y = array1d(x) } in forall (i in 2..length(y)) (y[i - 1] >= y[i]);

predicate decreasing(array[$X] of var set of int: x) =
  let { array[int] of var set of int: y = array1d(x) } in
  forall (i in 2..length(y)) (y[i - 1] >= y[i]);
