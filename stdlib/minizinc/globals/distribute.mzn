% value[i] occurs card[i] times in base.
predicate distribute(array[$X] of var int: card, array[$X] of var int: value,
                     array[$Y] of var int: base) =
  let {
    array[int] of var int: counts = array1d(card);
    array[int] of var int: values = array1d(value);
  } in
  assert(length(card) = length(value), "distribute: card and value must have one index set",
    forall (i in index_set(values)) (counts[i] = count(base, values[i])));

function array[$X] of var int: distribute(array[$X] of var int: value, array[$Y] of var int: base)
    :: standard_header("distribute_fn.mzn") =
  arrayXd(value, [count(base, v) | v in array1d(value)]);
