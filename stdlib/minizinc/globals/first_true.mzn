% The least index at which b holds, or else the last. The array is not empty.
function var int: first_true(array[int] of var bool: b) :: promise_total =
  let {
    var index_set(b): first;
    constraint forall (i in index_set(b) where i + 1 in index_set(b)) (
      (b[i] -> first <= i) /\ (first = i -> b[i])
    );
  } in first;
