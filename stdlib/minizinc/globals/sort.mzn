% Fewer than k elements lie below the kth, and at least k reach no higher.
predicate sort(array[int] of var int: x, array[int] of var int: y) =
  let { array[int] of var int: sorted = array1d(y) } in
  assert(length(x) = length(y), "sort: the arrays must have one length",
    increasing(y) /\
    forall (k in index_set(sorted)) (
      sorted[k] in lb_array(x)..ub_array(x) /\
      sum (e in x) (bool2int(e < sorted[k])) < k /\
      sum (e in x) (bool2int(e <= sorted[k])) >= k
    ));

function array[int] of var $$E: sort(array[int] of var $$E: x)
    :: standard_header("sort_fn.mzn") :: promise_total =
  let { array[1..length(x)] of var dom_array(x): sorted; constraint sort(x, sorted); } in sorted;
