% The first length(x) stops from start, where x[i] follows i. It stays put where x leads outside.
function array[int] of var int: walk(array[int] of var int: x, var int: start) :: promise_total =
  let {
    array[1..length(x)] of var index_set(x): stop;
    constraint stop[1] = start;
    constraint forall (k in 2..length(x)) (
      stop[k] = if x[stop[k - 1]] in index_set(x) then x[stop[k - 1]] else stop[k - 1] endif
    );
  } in stop;
