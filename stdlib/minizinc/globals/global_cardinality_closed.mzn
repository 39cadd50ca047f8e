% As global_cardinality, where x takes no values but those of cover.
predicate global_cardinality_closed(array[$X] of var int: x, array[$Y] of int: cover,
                                    array[$Y] of var int: counts) =
  is_covered(array1d(x), {v | v in array1d(cover)}) /\ global_cardinality(x, cover, counts) /\
  sum(counts) = length(x);

predicate global_cardinality_closed(array[$X] of var opt int: x, array[$Y] of int: cover,
                                    array[$Y] of var int: counts) =
  is_covered(array1d(x), {v | v in array1d(cover)}) /\ global_cardinality(x, cover, counts);

predicate global_cardinality_closed(array[$X] of var set of int: x, array[$Y] of int: cover,
                                    array[$Y] of var int: counts) =
  is_covered(array1d(x), {v | v in array1d(cover)}) /\ global_cardinality(x, cover, counts);

predicate global_cardinality_closed(array[$X] of var int: x, array[$Y] of int: cover,
                                    array[$Y] of int: lbound, array[$Y] of int: ubound) =
  is_covered(array1d(x), {v | v in array1d(cover)}) /\ global_cardinality(x, cover, lbound, ubound);

predicate global_cardinality_closed(array[$X] of var opt int: x, array[$Y] of int: cover,
                                    array[$Y] of int: lbound, array[$Y] of int: ubound) =
  is_covered(array1d(x), {v | v in array1d(cover)}) /\ global_cardinality(x, cover, lbound, ubound);

predicate global_cardinality_closed(array[$X] of var set of int: x, array[$Y] of int: cover,
                                    array[$Y] of int: lbound, array[$Y] of int: ubound) =
  is_covered(array1d(x), {v | v in array1d(cover)}) /\ global_cardinality(x, cover, lbound, ubound);

function array[$Y] of var int: global_cardinality_closed(array[$X] of var int: x,
                                                         array[$Y] of int: cover)
    :: standard_header("global_cardinality_closed_fn.mzn") =
  let { constraint is_covered(array1d(x), {v | v in array1d(cover)}) } in
  global_cardinality(x, cover);

predicate is_covered(array[int] of var int: x, set of int: values) = forall (e in x) (e in values);

predicate is_covered(array[int] of var opt int: x, set of int: values) =
  forall (e in x) (absent(e) \/ (e default 0) in values);

predicate is_covered(array[int] of var set of int: x, set of int: values) =
  forall (e in x) (e subset values);
