% p lists the indices of x in the order of their values; equal values keep their order.
predicate arg_sort(array[$$E] of var int: x, array[int] of var $$E: p) =
  assert(index_set(p) = 1..length(x), "arg_sort: p must be indexed by 1..length(x)",
    forall (k in index_set(p)) (p[k] in index_set(x)) /\
    forall (k in 2..length(x)) (x[p[k - 1]] + bool2int(p[k - 1] >= p[k]) <= x[p[k]]));

function array[int] of var $$E: arg_sort(array[$$E] of var int: x) :: promise_total =
  let {
    array[1..length(x)] of var index_set(x): p;
    constraint all_different(p) /\ arg_sort(x, p);
  } in p;

predicate arg_sort(array[$$E] of var float: x, array[int] of var $$E: p);

function array[int] of var $$E: arg_sort(array[$$E] of var float: x);
