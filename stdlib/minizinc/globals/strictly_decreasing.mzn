predicate strictly_decreasing(array[$X] of var bool: x) =
  let { array[int] of var bool: y = array1d(x) } in forall (i in 2..length(y)) (y[i - 1] > y[i]);

predicate strictly_decreasing(array[$X] of var int: x) =
  let { array[int] of var int: y = array1d(x) } in forall (i in 2..length(y)) (y[i - 1] > y[i]);

% Absent elements are passed over.
predicate strictly_decreasing(array[$X] of var opt int: x) =
  let { array[int] of var opt int: y = array1d(x) } in
  forall (i, j in index_set(y) where i < j) (
    absent(y[i]) \/ absent(y[j]) \/ (y[i] default 0) > (y[j] default 0)
  );
