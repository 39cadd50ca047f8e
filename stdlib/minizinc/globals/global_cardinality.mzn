% cover[i] occurs counts[i] times in x, or else from lbound[i] to ubound[i] times.
predicate global_cardinality(array[$X] of var int: x, array[$Y] of int: cover,
                             array[$Y] of var int: counts) =
  assert(length(cover) = length(counts),
    "global_cardinality: cover and counts must have one index set",
    basic_cardinality(array1d(x), array1d(cover), array1d(counts)));

predicate global_cardinality(array[$X] of var opt int: x, array[$Y] of int: cover,
                             array[$Y] of var int: counts) =
  array1d(counts) = [sum (e in array1d(x)) (bool2int(e = v)) | v in array1d(cover)];

predicate global_cardinality(array[$X] of var set of int: x, array[$Y] of int: cover,
                             array[$Y] of var int: counts) =
  array1d(counts) = [sum (e in array1d(x)) (bool2int(v in e)) | v in array1d(cover)];

predicate global_cardinality(array[$X] of var int: x, array[$Y] of int: cover,
                             array[$Y] of int: lbound, array[$Y] of int: ubound) =
  all_within([count(x, v) | v in array1d(cover)], array1d(lbound), array1d(ubound));

predicate global_cardinality(array[$X] of var opt int: x, array[$Y] of int: cover,
                             array[$Y] of int: lbound, array[$Y] of int: ubound) =
  all_within([sum (e in array1d(x)) (bool2int(e = v)) | v in array1d(cover)], array1d(lbound),
             array1d(ubound));

predicate global_cardinality(array[$X] of var set of int: x, array[$Y] of int: cover,
                             array[$Y] of int: lbound, array[$Y] of int: ubound) =
  all_within([sum (e in array1d(x)) (bool2int(v in e)) | v in array1d(cover)], array1d(lbound),
             array1d(ubound));

function array[$Y] of var int: global_cardinality(array[$X] of var int: x,
                                                  array[$Y] of int: cover)
    :: standard_header("global_cardinality_fn.mzn") =
  arrayXd(cover, [count(x, v) | v in array1d(cover)]);

predicate all_within(array[int] of var int: counts, array[int] of int: low,
                     array[int] of int: high) =
  assert(length(counts) = length(low) /\ length(counts) = length(high),
    "global_cardinality: cover, lbound and ubound must have one index set",
    forall (i in index_set(low)) (counts[i] in low[i]..high[i]));
